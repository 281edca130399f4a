package hub_test

import (
	"slices"
	"testing"
	"time"

	"carrel/backend/doctor"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/wire"
)

func TestJoinRefusesWithoutSpendingTheToken(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		l.terminal("Taken", "")
		good := l.joinRequest("A", "", 1)
		for _, c := range []struct {
			code  string
			spoil func(*wire.JoinRequest)
		}{
			{"wrong_token", func(r *wire.JoinRequest) { r.Secret += "X" }},
			{"wrong_clock", func(r *wire.JoinRequest) { r.Now = r.Now.Add(-wire.MostSkew - time.Second) }},
			{wire.TooNew, func(r *wire.JoinRequest) { r.Protocol++ }},
			{"invalid", func(r *wire.JoinRequest) { r.Name = " TAKEN " }},
			{"invalid", func(r *wire.JoinRequest) { r.Name = "A\nB" }},
			{"invalid", func(r *wire.JoinRequest) { r.Name = " " }},
			{"invalid", func(r *wire.JoinRequest) { r.Request = slices.Clone(r.Request); r.Request[len(r.Request)-1]++ }},
		} {
			r := good
			c.spoil(&r)
			l.refused(c.code, errOf(l.Join(l.Context(), r)))
		}
		l.must(errOf(l.Join(l.Context(), good)))
		l.must(errOf(l.Join(l.Context(), good))) // as when the answer is lost
		good.Name, good.Request = "B", l.newRequest()
		l.refused("spent_token", errOf(l.Join(l.Context(), good)))

		late := l.joinRequest("B", "", 5)
		l.pass(hub.TokenLife)
		late.Now = l.Now()
		l.refused("expired_token", errOf(l.Join(l.Context(), late)))
		if n := l.count(`terminals`); n != 2 {
			l.Errorf("%d terminals", n)
		}
	})
}

func TestTokenNeedsAnAddressThatCanBeDialled(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		for _, addresses := range [][]string{nil, {"hub"}, {":7443"}, {"0.0.0.0:7443"}, {"hub:99999"}, {"hub:0"}} {
			l.refused("invalid", errOf(l.desk.MakeToken(l.Context(), addresses, "", 1)))
		}
		l.refused("invalid", errOf(l.desk.MakeToken(l.Context(), []string{"hub:1"}, "", 0)))
		l.refused("invalid", errOf(l.desk.MakeToken(l.Context(), []string{"hub:1"}, "Attic", 1)))
	})
}

func TestCloneIsRefusedAndStaffAreTold(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		a := l.terminal("A", "")
		second := a.Link
		second.ID = "second"
		for _, m := range []wire.Machine{machineOf("clone"), {Folder: "copy", MACs: machineOf("A").MACs}} {
			l.refused(wire.Cloned, errOf(l.Connect(l.Context(), second, wire.Hello{Machine: m})))
		}
		if seen := a.seen(); !seen.Online || seen.Health != doctor.Warning || l.count(`audit WHERE action = 'clone_refused'`) != 1 {
			l.Errorf("staff see %+v", seen)
		}
		withDongle := machineOf("A")
		withDongle.MACs = append(withDongle.MACs, "dongle")
		l.refused(wire.TooNew, errOf(l.Connect(l.Context(), second, wire.Hello{Machine: withDongle, Protocol: wire.Protocol + 1})))
		l.must(errOf(l.Connect(l.Context(), second, wire.Hello{Machine: withDongle})))
		l.refused("replaced", errOf(l.TellState(l.Context(), a.Link, wire.Status{})))
		l.refused("replaced", errOf(l.Config(l.Context(), a.Link)))
		if l.must(l.Disconnect(l.Context(), a.Link)); !a.seen().Online {
			l.Error("the old link took the new one with it")
		}
	})
}

func TestRevokedTerminalCanDoNothingAndFreesItsCardAndName(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		l.addPatron()
		a := l.terminal("A", "")
		a.signIn(card, pin)
		l.must(l.desk.Revoke(l.Context(), "a"))
		ctx := l.Context()
		for _, err := range []error{
			errOf(l.Connect(ctx, a.Link, wire.Hello{Machine: machineOf("A")})), errOf(l.TellState(ctx, a.Link, wire.Status{})),
			errOf(l.Check(ctx, a.Link, wire.Credentials{})), errOf(l.TakeSeat(ctx, a.Link, wire.Claim{})), l.Report(ctx, a.Link, nil),
			errOf(l.Config(ctx, a.Link)), errOf(l.Renew(ctx, a.Terminal, wire.Renewal{Request: l.newRequest()})),
		} {
			l.refused(wire.Revoked, err)
		}
		again := l.terminal("A", "")
		again.signIn(card, pin)
		l.must(l.Leave(ctx, again.Link))
		if all, err := l.desk.Terminals(ctx); len(all) != 0 || err != nil || l.count(`seats`) != 0 {
			l.Errorf("after leaving: %v, %v", all, err)
		}
	})
}
