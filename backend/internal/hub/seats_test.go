package hub_test

import (
	"fmt"
	"testing"
	"time"

	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
	"carrel/backend/session"
)

func TestCardHasOneSeatUntilItsLeaseRunsOut(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		l.addPatron()
		l.set(hub.Scope{}, "daily_limit", "1h")
		a, b := l.terminal("A", ""), l.terminal("B", "")
		first, _ := a.signIn(card, pin)
		l.refused("wrong_credentials", errOf(l.Check(l.Context(), b.Link, wire.Credentials{Card: card, PIN: "wrong"})))

		l.pass(10 * time.Minute)
		l.beat(hub.Sign{Terminal: a.Terminal, Visit: first.Visit, At: l.Now()})
		l.pass(wire.Lease - time.Second)
		second := b.check(card, pin)
		if _, err := b.take(second); problem.Of(err) != (problem.Problem{Code: hub.Elsewhere, Detail: "A"}) {
			l.Fatalf("a second seat: %v", err)
		}
		l.pass(time.Second)
		if seat, err := b.take(second); err != nil || seat.UsedBefore != 10*time.Minute {
			l.Fatalf("after the lease: %+v, %v; want the first visit charged up to its last sign", seat, err)
		}
		if unseated := l.beat(hub.Sign{Terminal: a.Terminal, Visit: first.Visit, At: l.Now()}); len(unseated) != 1 {
			l.Error("a ping renewed a lease that had run out")
		}

		l.pass(30 * time.Second)
		a.expect(first, 11*time.Minute, wire.Elsewhere)
		for range 2 {
			a.report(first, admission.Ended, 12*time.Minute)
			a.report(first, admission.Running, 13*time.Minute) // late
			b.report(second, admission.Ended, 30*time.Second)
		}
		if _, used := a.signIn(card, pin); used != 12*time.Minute+30*time.Second || l.count(`visits WHERE stage = 'ended'`) != 2 {
			l.Errorf("%v is charged in all", used)
		}
	})
}

func TestSilentTerminalIsForgottenAndTakesItsSeatAgain(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		l.addPatron()
		a, b := l.terminal("A", ""), l.terminal("B", "")
		visit, _ := a.signIn(card, pin)
		l.must(l.Disconnect(l.Context(), a.Link))
		if seen := a.seen(); seen.Online || seen.State != "active" {
			l.Errorf("within its lease: %+v", seen)
		}
		l.pass(wire.Lease)
		l.beat()
		if seen := a.seen(); seen.State != "locked" || l.count(`seats`) != 0 || l.count(`visits WHERE stage = 'lost'`) != 1 {
			l.Errorf("after its lease: %+v", seen)
		}
		l.must(errOf(l.Connect(l.Context(), a.Link, wire.Hello{Machine: machineOf("A")})))
		a.expect(visit, time.Minute, wire.GoOn)
		l.refused(hub.Elsewhere, errOf(b.take(b.check(card, pin))))
	})
}

func TestRulesOfTheTerminalsGroupRefuseASeat(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		l.addPatron()
		a, scope := l.terminal("A", ""), hub.Scope{Level: hub.GroupLevel, Name: "public"}
		l.refused("not_allowed", errOf(l.Check(l.Context(), a.Link, wire.Credentials{Guest: true})))
		l.set(scope, "daily_limit", "10m")
		visit, _ := a.signIn(card, pin)
		l.pass(10 * time.Minute)
		a.report(visit, admission.Ended, 10*time.Minute)
		ticket := a.check(card, pin)
		l.refused("no_time_left", errOf(a.take(ticket)))

		l.must(l.desk.SaveBranch(l.Context(), "Main", "Main", "Pacific/Kiritimati")) // where it is tomorrow
		l.set(scope, "hours.closed_dates", l.Now().AddDate(0, 0, 1).Format(time.DateOnly))
		l.refused("closed", errOf(a.take(ticket)))
		l.must(l.desk.Unset(l.Context(), scope, "hours.closed_dates"))
		l.must(l.desk.SetOutOfOrder(l.Context(), "A", true))
		l.refused("closed", errOf(a.take(ticket)))
		l.must(l.desk.SetOutOfOrder(l.Context(), "A", false))
		l.must(l.desk.Staff(l.Context()).SetBlocked(card, true))
		l.refused("blocked", errOf(a.take(ticket)))
		l.must(l.desk.Staff(l.Context()).SetBlocked(card, false))
		l.must(errOf(a.take(ticket)))
	})
}

func TestPassIsSpentOnceAndADeclinedOneIsFree(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		passes, err := l.desk.Staff(l.Context()).In(time.UTC).MakePasses(1, 30)
		l.must(err)
		a, b, p := l.terminal("A", ""), l.terminal("B", ""), passes[0]
		atA, atB, overtaken := a.check(p.Card, p.PIN), b.check(p.Card, p.PIN), a.check(p.Card, p.PIN)
		l.must(errOf(a.take(atA)))
		l.must(errOf(a.take(atA))) // as when the answer is lost
		l.refused("pass_spent", errOf(b.take(atB)))

		a.report(overtaken, admission.Declined, 0)
		l.refused("pass_spent", errOf(b.take(atB)))
		a.report(atA, admission.Declined, 0)
		l.refused("wrong_ticket", errOf(a.take(overtaken)))
		l.must(errOf(b.take(atB)))

		b.report(atB, admission.Started, 0)
		b.report(atB, admission.Declined, 0)
		a.report(atA, admission.Declined, 0)
		l.pass(wire.Lease)
		l.beat()
		l.refused("pass_spent", errOf(l.Check(l.Context(), a.Link, wire.Credentials{Card: p.Card, PIN: p.PIN})))
	})
}

func TestTicketIsGoodForOneTerminalAndOneVisit(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		l.addPatron()
		l.set(hub.Scope{}, "daily_limit", "1h")
		a, b := l.terminal("A", ""), l.terminal("B", "")
		ticket := a.check(card, pin)
		l.refused("wrong_ticket", errOf(b.take(ticket)))
		l.refused("wrong_ticket", errOf(b.take(wire.Ticket{})))
		b.report(ticket, admission.Ended, time.Minute)
		a.report(wire.Ticket{Visit: "another", Sealed: ticket.Sealed}, admission.Ended, time.Minute)
		l.refused("invalid", l.Report(l.Context(), a.Link, make([]wire.Event, wire.MostEvents+1)))
		if l.count(`visits`) != 0 {
			l.Fatal("a visit was stored")
		}
		l.pass(time.Minute + time.Second)
		l.refused("wrong_ticket", errOf(a.take(ticket)))

		visit, _ := a.signIn(card, pin)
		a.report(visit, admission.Ended, 24*time.Hour)
		if _, used := b.signIn(card, pin); used != wire.MostSkew {
			l.Errorf("a visit that has just begun was charged %v", used)
		}
	})
}

func TestBlockEndsAVisitNowOrOnItsReturn(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		l.addPatron()
		a := l.terminal("A", "")
		visit, _ := a.signIn(card, pin)
		l.must(l.desk.Staff(l.Context()).SetBlocked("another", true))
		l.must(l.desk.Staff(l.Context()).SetBlocked(card, true))
		if got, err := l.Commands(l.Context(), a.Link); err != nil || len(got) != 1 || got[0].Kind != wire.EndSession || got[0].Visit != visit.Visit {
			l.Errorf("commands: %+v, %v", got, err)
		}
		a.expect(visit, 0, wire.ShutOut)
	})
}

func TestGuestOfAnOfflineTerminalCountsOnce(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		a, began := l.terminal("A", ""), l.Now().Add(-48*time.Hour)
		e := wire.Event{Visit: "own", Stage: admission.Ended, Began: began, Length: time.Hour, Reason: session.Idle}
		l.must(l.Report(l.Context(), a.Link, []wire.Event{e, e}))
		if l.count(fmt.Sprintf(`visits WHERE origin = 'guest' AND seconds = 3600 AND began_at = %d`, began.UnixMilli())) != 1 {
			l.Error("the visit is not stored as it was")
		}
	})
}
