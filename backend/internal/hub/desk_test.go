package hub_test

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"carrel/backend/folder"
	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/hubtest"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/workspace"
)

func (l *library) addNorth() (branchID string) {
	l.must(l.desk.SaveBranch(l.Context(), "", "North", "America/Chicago"))
	l.must(l.desk.SaveGroup(l.Context(), "", "Children", "North"))
	branches, _, err := l.desk.Layout(l.Context())
	l.must(err)
	return branches[1].ID
}

func TestEveryActionChecksRoleAndBranch(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		north, ctx := l.addNorth(), l.Context()
		l.terminal("A", "Public")
		l.terminal("N", "Children")
		sent, err := l.desk.Send(ctx, hub.Order{Kind: wire.Restart}, hub.Target{Terminal: "A"})
		l.must(err)
		main, some := hub.Scope{Level: hub.BranchLevel, Name: "Main"}, folder.Profile{Settings: map[string]string{"idle_timeout": "5m"}}
		type action = func(*hub.Desk) error
		atTheDesk := []action{
			func(d *hub.Desk) error { return errOf(d.Terminal(ctx, "A")) },
			func(d *hub.Desk) error { return errOf(d.Occupant(ctx, "A")) },
			func(d *hub.Desk) error { return errOf(d.Outcome(ctx, sent[0].ID)) },
			func(d *hub.Desk) error { return d.SetOutOfOrder(ctx, "A", true) },
			func(d *hub.Desk) error {
				return errOf(d.Send(ctx, hub.Order{Kind: wire.Restart}, hub.Target{Terminal: "N"}, hub.Target{Terminal: "A"}))
			},
		}
		forAdmins := []action{
			func(d *hub.Desk) error { return errOf(d.MakeToken(ctx, []string{"hub:1"}, "Public", 1)) },
			func(d *hub.Desk) error { return errOf(d.Profile(ctx, main)) },
			func(d *hub.Desk) error { return d.Apply(ctx, main, some) },
			func(d *hub.Desk) error { return d.Apply(ctx, hub.Scope{}, some) },
			func(d *hub.Desk) error { return d.Unset(ctx, hub.Scope{Level: hub.TerminalLevel, Name: "A"}, "terms") },
			func(d *hub.Desk) error { return d.InheritPrograms(ctx, main) },
			func(d *hub.Desk) error { return d.SaveBranch(ctx, "", "South", "UTC") },
			func(d *hub.Desk) error { return d.SaveBranch(ctx, "Main", "Mine", "UTC") },
			func(d *hub.Desk) error { return d.SaveGroup(ctx, "", "New", "Main") },
			func(d *hub.Desk) error { return d.SaveGroup(ctx, "Public", "Public", "North") },
			func(d *hub.Desk) error { return d.MoveTerminal(ctx, "A", "A", "Children") },
			func(d *hub.Desk) error { return d.MoveTerminal(ctx, "N", "N", "Public") },
			func(d *hub.Desk) error { return d.Revoke(ctx, "A") },
			func(d *hub.Desk) error { return d.RemoveGroup(ctx, "Public") },
			func(d *hub.Desk) error { return d.RemoveBranch(ctx, "North") },
		}
		entries := l.count(`audit`)
		for _, act := range append(atTheDesk, forAdmins...) {
			l.refused("forbidden", act(l.Desk(hub.Actor{})))
			l.refused("forbidden", act(l.Desk(hub.Actor{Admin: true, Branches: []string{north}})))
		}
		for _, act := range forAdmins {
			l.refused("forbidden", act(l.Desk(hub.Actor{Everywhere: true})))
		}
		atNorth := l.Desk(hub.Actor{Branches: []string{north}})
		seen, _ := atNorth.Terminals(ctx)
		if branches, groups, _ := atNorth.Layout(ctx); len(seen) != 1 || len(branches) != 1 || len(groups) != 1 || l.count(`audit`) != entries {
			l.Errorf("North's desk sees %v, %v and %v", seen, branches, groups)
		}
		for _, act := range atTheDesk {
			l.must(act(l.Desk(hub.Actor{Everywhere: true})))
		}
	})
}

func TestNameIsShownOnlyWithAnEntryInTheLog(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		l.addPatron()
		a := l.terminal("A", "")
		visit, _ := a.signIn(card, pin)
		who, err := l.Desk(hub.Actor{Name: "front", Everywhere: true}).Occupant(l.Context(), "A")
		if err != nil || who.Name != "Tilda" || l.count(`audit WHERE actor = 'front' AND action = 'name_shown' AND subject = 'terminal A'`) != 1 {
			l.Errorf("%v, %v", who, err)
		}
		a.report(visit, admission.Ended, 0)
		if who, err := l.desk.Occupant(l.Context(), "A"); who != nil || err != nil || l.count(`terminals WHERE status LIKE '%sealed%'`) != 0 {
			l.Errorf("afterwards: %v, %v", who, err)
		}
	})
}

func TestSettingsLayerAndOnlySharedOnesAreSent(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		l.addNorth()
		ctx, a, n := l.Context(), l.terminal("A", "Public"), l.terminal("N", "Children")
		config := func(t terminal) wire.Config {
			c, err := hubtest.Another(l.T, l.Hub).Config(ctx, t.Link)
			cached, _ := l.Config(ctx, t.Link)
			if l.must(err); cached.Version != c.Version {
				l.Error("two hubs disagree")
			}
			return c
		}
		l.set(hub.Scope{}, "sip2.password", "secret")
		l.set(hub.Scope{}, "auth.card_prefix", "29")
		scopes := []hub.Scope{{Level: hub.HubLevel}, {Level: hub.BranchLevel, Name: "North"}, {Level: hub.GroupLevel, Name: "Children"}, {Level: hub.TerminalLevel, Name: "N"}}
		var untouched string
		for i, scope := range scopes {
			value := fmt.Sprint(i+2, "m")
			if l.set(scope, "idle_timeout", value); i == 0 {
				untouched = config(a).Version
			}
			profile, err := l.desk.Profile(ctx, scopes[3])
			if got := config(n).Settings; err != nil || !maps.Equal(got, map[string]string{"idle_timeout": value}) || profile.From["idle_timeout"] != scope {
				l.Errorf("set for %v: %v from %v, %v", scope, got, profile.From, err)
			}
		}
		if profile, _ := l.desk.Profile(ctx, scopes[1]); !slices.Equal(profile.Exceptions["idle_timeout"], scopes[2:]) || len(profile.Terminals) != 1 || config(a).Version != untouched {
			l.Errorf("the branch has exceptions %v and terminals %v", profile.Exceptions, profile.Terminals)
		}
		l.must(errOf(l.TellState(ctx, n.Link, wire.Status{Config: config(n).Version})))
		wasCurrent := n.seen().Current
		l.must(l.desk.Unset(ctx, scopes[3], "idle_timeout"))
		if config(n).Settings["idle_timeout"] != "4m" || !wasCurrent || n.seen().Current {
			l.Errorf("after unset: %v", config(n))
		}

		site := workspace.Program{Name: "Catalogue", URL: "https://catalogue.example.org"}
		l.must(l.desk.Apply(ctx, scopes[0], folder.Profile{Programs: []workspace.Program{site}}))
		l.must(l.desk.Apply(ctx, scopes[2], folder.Profile{Programs: []workspace.Program{}}))
		if len(config(a).Programs) != 1 || len(config(n).Programs) != 0 {
			l.Error("a group's tiles do not replace the library's")
		}
		if l.must(l.desk.InheritPrograms(ctx, scopes[2])); len(config(n).Programs) != 1 {
			l.Error("the library's tiles are not back")
		}
		for key, scope := range map[string]hub.Scope{"on_end": {}, "ldap.base_dn": scopes[1], "idle_timeout": scopes[1]} {
			l.refused("invalid", l.desk.Apply(ctx, scope, folder.Profile{Settings: map[string]string{key: "x"}}))
		}
		l.refused("invalid", l.desk.Apply(ctx, scopes[2], folder.Profile{Programs: []workspace.Program{site, site}}))
		l.refused("invalid", l.desk.Apply(ctx, scopes[2], folder.Profile{Programs: []workspace.Program{{Name: "Files", URL: "file:///"}}}))
	})
}

func TestPlacesKeepTheirNamesAndContents(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		l.addNorth()
		ctx := l.Context()
		l.terminal("PC 10", "Children")
		l.terminal("PC 9", "Children")
		for _, err := range []error{
			l.desk.SaveBranch(ctx, "", "north", "UTC"), l.desk.SaveBranch(ctx, "", "South", "Mars/Olympus"), l.desk.SaveGroup(ctx, "", "Public", "North"),
			l.desk.MoveTerminal(ctx, "PC 9", "pc  10", "Public"), l.desk.RemoveGroup(ctx, "Children"), l.desk.RemoveBranch(ctx, "North"),
			l.desk.Revoke(ctx, "PC\x00"), errOf(l.desk.Profile(ctx, hub.Scope{Level: hub.BranchLevel})),
		} {
			l.refused("invalid", err)
		}
		if all, _ := l.desk.Terminals(ctx); all[0].Name != "PC 9" {
			l.Errorf("the room's order is %v", all)
		}
		l.must(errors.Join(l.desk.SaveGroup(ctx, "Children", "Young", "Main"), l.desk.RemoveGroup(ctx, "Public"), l.desk.RemoveBranch(ctx, "North")))
		if seen, err := l.desk.Terminal(ctx, "PC 9"); err != nil || seen.Branch != "Main" || seen.Group != "Young" {
			l.Errorf("%+v, %v", seen, err)
		}
	})
}

func TestCommandsKeepTheirOrderAndExpire(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		ctx, a, b := l.Context(), l.terminal("A", ""), l.terminal("B", "")
		l.must(l.Disconnect(ctx, b.Link))
		send := func(order hub.Order, to string) hub.Outcome {
			l.pass(time.Millisecond)
			sent, err := l.desk.Send(ctx, order, hub.Target{Terminal: to})
			l.must(err)
			return sent[0]
		}
		for _, order := range []hub.Order{{Kind: "format"}, {Kind: wire.Message, Text: " "}, {Kind: wire.Message, Text: strings.Repeat("a", 501)}, {Kind: wire.AddTime}, {Kind: wire.StartGuest, Time: 25 * time.Hour}} {
			l.refused("invalid", errOf(l.desk.Send(ctx, order, hub.Target{Terminal: "A"})))
		}
		message, wake := send(hub.Order{Kind: wire.Message, Text: "We close\nsoon"}, "A"), send(hub.Order{Kind: wire.Wake}, "B")
		if offline := send(hub.Order{Kind: wire.Restart}, "B"); offline.State != hub.Failed {
			l.Errorf("%+v", offline)
		}
		waiting, err := l.Commands(ctx, a.Link)
		if err != nil || len(waiting) != 2 || waiting[0].Text != "We close soon" || !slices.Equal(waiting[1].MACs, machineOf("B").MACs) {
			l.Fatalf("%+v, %v", waiting, err)
		}
		l.must(l.Answered(ctx, b.Link, wake.ID, nil)) // not its to answer
		l.must(l.Answered(ctx, a.Link, message.ID, errors.New("no")))
		l.pass(hub.CommandLife)
		if waiting, _ := l.Commands(ctx, a.Link); len(waiting) != 0 {
			l.Errorf("%+v is still sent", waiting)
		}
		l.pass(5 * time.Second)
		l.beat()
		for id, want := range map[string]hub.CommandState{message.ID: hub.Failed, wake.ID: hub.Expired} {
			if got, err := l.desk.Await(ctx, id); err != nil || got.State != want || l.count(`commands WHERE command != ''`) != 0 {
				l.Errorf("%+v, %v; want %s", got, err, want)
			}
		}
		if l.pass(time.Minute); a.seen().Online {
			l.Error("a terminal is online at a hub that has died")
		}
	})
}
