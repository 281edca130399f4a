package hub_test

import (
	"strings"
	"time"

	"carrel/backend/auth"
	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/wire"
)

var public = hub.Scope{Level: hub.GroupLevel, Name: hub.FirstGroup}

// withPatrons adds a patron for each card, and waits until the hub is no longer new.
func (l *library) withPatrons(cards ...string) {
	l.Helper()
	for _, card := range cards {
		l.must(l.desk.Staff(l.Context()).AddPatron(auth.PatronForm{Card: card, Name: "Reader " + card, PIN: pin}))
	}
	l.beat()
	l.wait(time.Minute)
}

// wait passes time with a hub serving, whose terminals all stay in reach.
func (l *library) wait(d time.Duration) {
	l.Helper()
	l.pass(d)
	l.must(errOf(l.Home.DB.Exec(l.Context(), `UPDATE servers SET alive_at = ?1`, l.Now().UnixMilli())))
	l.must(l.Schedule(l.Context()))
}

func (l *library) enqueue(card string) hub.Waiting {
	l.Helper()
	w, err := l.desk.Enqueue(l.Context(), "", card)
	l.must(err)
	return w
}

// says fails unless err has those words.
func (l *library) says(words string, err error) {
	l.Helper()
	if err == nil || !strings.Contains(err.Error(), words) {
		l.Errorf("got %v, want a refusal with %q", err, words)
	}
}

// in returns the slot that begins after d, which the clock must leave on a whole minute.
func (l *library) in(d time.Duration) hub.Slot {
	at := l.Now().Add(d)
	return hub.Slot{Day: at.Format(time.DateOnly), Time: at.Format("15:04")}
}

func (l *library) book(card, terminal string, slot hub.Slot) hub.Booking {
	l.Helper()
	b, err := l.desk.Book(l.Context(), card, hub.Request{Slot: slot, Terminal: terminal})
	l.must(err)
	return b
}

func (l *library) stand(name string, kind hub.ScreenKind) *hub.Stand {
	l.Helper()
	code, err := l.desk.AddScreen(l.Context(), name, kind, hub.FirstBranch)
	l.must(err)
	secret, err := l.Pair(l.Context(), code)
	l.must(err)
	stand, err := l.Stand(l.Context(), secret)
	l.must(err)
	return stand
}

func (l *library) at(stand *hub.Stand, card string) *hub.Patron {
	l.Helper()
	token, err := stand.Identify(card, pin)
	l.must(err)
	patron, err := stand.Patron(token)
	l.must(err)
	return patron
}

func (t terminal) try(card string) error {
	ticket, err := t.l.Check(t.l.Context(), t.Link, wire.Credentials{Card: card, PIN: pin})
	if err == nil {
		_, err = t.take(ticket)
	}
	return err
}

func (t terminal) tell(status wire.Status) {
	t.l.Helper()
	t.l.must(errOf(t.l.TellState(t.l.Context(), t.Link, status)))
}

func (t terminal) signOut(ticket wire.Ticket, length time.Duration) {
	t.l.Helper()
	t.report(ticket, admission.Ended, length)
	t.tell(wire.Status{State: "locked"})
}

func (t terminal) outlook() wire.Outlook {
	t.l.Helper()
	outlook, err := t.l.Outlook(t.l.Context(), t.Link)
	t.l.must(err)
	return outlook
}

func (t terminal) wantHeldFor(number int) {
	t.l.Helper()
	if got := t.outlook().Turn.Number; got != number || t.seen().HeldFor != number {
		t.l.Errorf("%s is held for %d, want %d", t.name, got, number)
	}
}
