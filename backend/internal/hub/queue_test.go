package hub_test

import (
	"encoding/json"
	"strings"
	"testing"
	"time"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/reports"
	"carrel/backend/internal/hub/wire"
)

func TestNobodyGetsAheadOfTheQueue(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		a, b := l.terminal("A", ""), l.terminal("B", "")
		l.withPatrons("1", "2", "3", "4")
		l.says("queue.enabled", errOf(l.desk.Enqueue(l.Context(), "", "3")))
		l.set(public, "queue.enabled", "on")
		first, _ := a.signIn("1", pin)
		second, _ := b.signIn("2", pin)
		l.says("signed in at A", errOf(l.desk.Enqueue(l.Context(), "", "1")))
		if w := l.enqueue("3"); w.Number != 1 || w.WaitSeconds != 3600 {
			l.Errorf("got %+v", w)
		}
		l.says("with the number 1", errOf(l.desk.Enqueue(l.Context(), "", "3")))
		l.enqueue("4")

		// Straight back in, before the terminal has said that it is free.
		a.report(first, admission.Ended, time.Minute)
		l.refused("held", a.try("1"))
		a.tell(wire.Status{State: "locked", Unready: wire.Wiping})
		a.wantHeldFor(0)
		l.wait(10 * time.Minute)
		a.tell(wire.Status{State: "locked"})
		a.wantHeldFor(1)
		l.refused("held", a.try("4"))
		b.signOut(second, time.Minute)
		l.says("A", b.try("3"))
		l.refused("your_terminal", a.try("4"))

		// A sign-in whose reply is lost costs no turn.
		lost := a.check("3", pin)
		l.must(errOf(a.take(lost)))
		a.report(lost, admission.Declined, 0)
		a.wantHeldFor(1)
		a.signIn("3", pin)
		a.wantHeldFor(0)

		l.wait(5 * time.Minute)
		b.wantHeldFor(0)
		l.must(l.desk.Dequeue(l.Context(), "", l.enqueue("1").Number))
		l.says("no number", l.desk.Dequeue(l.Context(), "", 3))
		usage, err := reports.Make(l.Context(), l.Hub, hub.Operator, hub.Scope{}, "", "")
		if w := usage.Waits; err != nil || w.Seated != 1 || w.MedianSeconds != 600 || w.GaveUp != 1 || w.MissedTurn != 1 {
			l.Errorf("the report has %+v, %v", w, err)
		}
		if n := l.count(`queue WHERE holder IS NOT NULL OR label != ''`); n != 0 {
			l.Errorf("%d ended tickets still say whose they were", n)
		}
	})
}

func TestTurnOutlastsARestartAndQueueEndsAtClosing(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		a := l.terminal("A", "")
		l.withPatrons("1")
		l.set(public, "queue.enabled", "on")
		l.enqueue("1")
		l.must(l.Stop(l.Context(), "server"))
		l.pass(time.Hour)
		l.must(errOf(l.Beat(l.Context(), "next", nil)))
		l.wait(0)
		a.Server = "next"
		l.must(errOf(l.Connect(l.Context(), a.Link, wire.Hello{Machine: machineOf("A"), Status: wire.Status{State: "locked"}})))
		l.wait(4 * time.Minute)
		a.wantHeldFor(1)

		l.set(public, "hours."+strings.ToLower(l.Now().Weekday().String()), "9:00-13:00")
		l.wait(0)
		a.wantHeldFor(0)
		l.says("closed", errOf(l.desk.Enqueue(l.Context(), "", "1")))
		l.wait(24 * time.Hour)
		if w := l.enqueue("1"); w.Number != 1 {
			l.Errorf("the next day begins with %d", w.Number)
		}
	})
}

func TestQueueRefusesWhoCouldNotSitDown(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		l.withPatrons("1")
		l.set(hub.Scope{}, "queue.enabled", "on")
		staff := l.desk.Staff(l.Context())
		l.must(staff.AddPatron(auth.PatronForm{Card: "old", Name: "Old", PIN: pin, Expires: "2001-01-01"}))
		l.must(staff.SetBlocked("1", true))
		l.says("blocked", errOf(l.desk.Enqueue(l.Context(), "", "1")))
		l.says("expired", errOf(l.desk.Enqueue(l.Context(), "", "old")))
		l.says("is empty", errOf(l.desk.Enqueue(l.Context(), "", " ")))
		l.says("not a card", errOf(l.desk.Enqueue(l.Context(), "", "1\x002")))
		if w := l.enqueue("never seen"); w.WaitSeconds != -1 {
			l.Errorf("with no terminal: %+v", w)
		}
		l.must(errOf(l.Home.DB.Exec(l.Context(), `WITH RECURSIVE n (i) AS (SELECT 2 UNION ALL SELECT i + 1 FROM n WHERE i < ?1)
			INSERT INTO queue (id, branch, group_id, number, label, state, joined_at) SELECT CAST(i AS TEXT), branch, group_id, i, '', 'open', 0 FROM n, queue`, hub.MostWaiting)))
		l.says("full", errOf(l.desk.Enqueue(l.Context(), "", "2")))
		l.must(l.desk.SaveGroup(l.Context(), "", "Other", hub.FirstBranch))
		l.says("several groups", errOf(l.desk.Enqueue(l.Context(), "", "2")))
	})
}

func TestExtensionIsGrantedOnceAndOnlyWhileNobodyWaits(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		a := l.terminal("A", "")
		l.withPatrons("1")
		l.set(public, "extend.by", "10m")
		l.set(public, "queue.enabled", "on")
		ticket, _ := a.signIn("1", pin)
		want := func(told, granted time.Duration) {
			l.Helper()
			a.tell(wire.Status{State: "active", Left: 4 * time.Minute, Extensible: true, Extended: told, Visit: &wire.Event{Visit: ticket.Visit, Sealed: ticket.Sealed, Length: time.Hour}})
			if l.wait(0); a.outlook().Extended != granted || a.outlook().Visit != ticket.Visit {
				l.Errorf("got %+v, want %v", a.outlook(), granted)
			}
		}
		want(0, 10*time.Minute)
		want(0, 10*time.Minute)
		want(10*time.Minute, 20*time.Minute)
		l.enqueue("2")
		want(20*time.Minute, 20*time.Minute)
	})
}

func TestGroupRules(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		l.must(l.desk.SaveGroup(l.Context(), "", "Kids", hub.FirstBranch))
		kids, a := l.terminal("K", "Kids"), l.terminal("A", hub.FirstGroup)
		scope := hub.Scope{Level: hub.GroupLevel, Name: "Kids"}
		l.must(l.desk.Apply(l.Context(), scope, folder.Profile{Settings: map[string]string{
			"group.min_age": "5", "group.max_age": "12", "group.categories": "Junior, Pupil", "daily_sessions": "1", "queue.enabled": "on",
		}}))
		l.says("whole group", l.desk.Apply(l.Context(), hub.Scope{Level: hub.TerminalLevel, Name: "K"}, folder.Profile{Settings: map[string]string{"group.max_age": "9"}}))
		add := func(card, category string, years, days int) string {
			form := auth.PatronForm{Card: card, Name: "Reader", PIN: pin, Category: category}
			if years > 0 {
				form.Born = l.Now().AddDate(-years, 0, days).Format(time.DateOnly)
			}
			l.must(l.desk.Staff(l.Context()).AddPatron(form))
			return form.Born
		}
		born := add("child", "JUNIOR", 13, 1)
		add("teen", "Junior", 13, 0)
		add("infant", "Junior", 5, 1)
		add("ageless", "Junior", 0, 0)
		add("other", "Adult", 9, 0)
		for card, code := range map[string]string{"teen": "too_old", "infant": "too_young", "ageless": "age_unknown", "other": "wrong_category"} {
			l.refused(code, kids.try(card))
		}
		l.says("ages up to 12", errOf(l.desk.Enqueue(l.Context(), "", "teen")))
		teen := l.at(l.stand("Door", hub.SignUp), "teen")
		l.refused("too_old", teen.Join(l.Context(), kids.seen().GroupID))

		ticket, _ := kids.signIn("child", pin)
		if plain, err := l.Home.Unseal("ticket of "+kids.Terminal, ticket.Sealed); err != nil || strings.Contains(string(plain), born) {
			l.Errorf("the ticket, which is stored, holds %s (%v)", plain, err)
		}
		kids.signOut(ticket, time.Minute)
		l.refused("no_sessions_left", kids.try("child"))
		l.says("all its sessions", errOf(l.desk.Enqueue(l.Context(), "", "child")))
		ticket, _ = a.signIn("child", pin) // which is not counted
		a.signOut(ticket, time.Minute)
		l.wait(24 * time.Hour)
		if l.must(l.Forget(l.Context())); l.count("day_sessions") != 0 {
			l.Error("yesterday's count is kept")
		}
	})
}

func TestScreenSeesOnlyItsOwn(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		ctx := l.Context()
		l.must(l.desk.SaveBranch(ctx, "", "East", "UTC"))
		l.must(l.desk.SaveGroup(ctx, "", "Far", "East"))
		near, far := l.terminal("A", hub.FirstGroup).seen().GroupID, l.terminal("B", "Far").seen().GroupID
		l.withPatrons("123456")
		wall, door, other := l.stand("Wall", hub.Wall), l.stand("Door", hub.SignUp), l.stand("Other", hub.SignUp)
		l.refused("not_allowed", l.at(door, "123456").Join(ctx, near))
		l.set(hub.Scope{}, "queue.enabled", "on")
		door = l.stand("New door", hub.SignUp)

		l.refused("forbidden", errOf(wall.Identify("123456", pin)))
		l.refused("wrong_credentials", errOf(door.Identify("123456", "1")))
		token, err := door.Identify("123456", pin)
		l.must(err)
		l.refused("signed_out", errOf(other.Patron(token)))
		patron := l.at(door, "123456")
		l.refused("not_allowed", patron.Join(ctx, far))
		l.must(patron.Join(ctx, near))
		display, err := door.Display(ctx)
		if text, _ := json.Marshal(display); err != nil || len(display.Queues) != 1 || display.Queues[0].Waiting[0].Terminal != "A" || strings.Contains(string(text), "…") {
			l.Errorf("the display has %s, %v", text, err)
		}
		l.must(patron.Leave(ctx))
		if standing, err := patron.Standing(ctx); err != nil || standing.Ticket != nil {
			l.Errorf("after leaving: %+v, %v", standing, err)
		}
		l.pass(10*time.Minute + time.Second)
		l.refused("signed_out", errOf(door.Patron(token)))

		l.says("not a kind", errOf(l.desk.AddScreen(ctx, "Odd", "odd", "East")))
		code, err := l.desk.AddScreen(ctx, "Late", hub.Wall, "East")
		l.must(err)
		l.refused("unpaired", errOf(l.Stand(ctx, auth.Account(code))))
		l.pass(hub.PairingLife)
		l.says("30 minutes", errOf(l.Pair(ctx, code)))
		code, _ = l.desk.AddScreen(ctx, "Once", hub.Wall, "East")
		secret, err := l.Pair(ctx, code)
		l.must(err)
		l.says("used", errOf(l.Pair(ctx, code)))
		l.says("used", errOf(l.Pair(ctx, secret)))
		l.must(l.desk.RemoveScreen(ctx, "once"))
		l.refused("unpaired", errOf(l.Stand(ctx, secret)))
	})
}
