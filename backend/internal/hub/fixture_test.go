package hub_test

import (
	"sync/atomic"
	"testing"
	"time"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/hubtest"
	"carrel/backend/internal/hub/pki"
	"carrel/backend/internal/hub/sqlstore/sqltest"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
	"carrel/backend/session"
)

const card, pin = "417", "0042"

// A library is a hub whose clock moves only by hand.
type library struct {
	*hub.Hub
	*testing.T
	desk   *hub.Desk
	passed atomic.Int64
}

func onEachDatabase(t *testing.T, test func(*library)) {
	t.Parallel()
	sqltest.Each(t, func(t *testing.T, database string) {
		l := &library{Hub: hubtest.New(t, database), T: t}
		l.desk = l.Desk(hub.Operator)
		noon := time.Now().UTC().Truncate(24 * time.Hour).Add(12 * time.Hour)
		l.Now = func() time.Time { return noon.Add(time.Duration(l.passed.Load())) }
		l.must(l.desk.SaveBranch(t.Context(), hub.FirstBranch, hub.FirstBranch, "UTC"))
		test(l)
	})
}

func (l *library) must(err error) {
	l.Helper()
	if err != nil {
		l.Fatal(err)
	}
}

// refused fails unless err has the given code.
func (l *library) refused(code string, err error) {
	l.Helper()
	if err == nil || problem.Of(err).Code != code {
		l.Errorf("got %v, want a refusal with the code %s", err, code)
	}
}

func errOf(_ any, err error) error { return err }

func (l *library) pass(d time.Duration) { l.passed.Add(int64(d)) }

func (l *library) set(scope hub.Scope, key, value string) {
	l.Helper()
	l.must(l.desk.Apply(l.Context(), scope, folder.Profile{Settings: map[string]string{key: value}}))
}

func (l *library) addPatron() {
	l.Helper()
	l.must(l.desk.Staff(l.Context()).AddPatron(auth.PatronForm{Card: card, Name: "Tilda", PIN: pin}))
}

func (l *library) beat(signs ...hub.Sign) []hub.Sign {
	l.Helper()
	unseated, err := l.Beat(l.Context(), "server", signs)
	l.must(err)
	return unseated
}

func (l *library) joinRequest(name, group string, uses int) wire.JoinRequest {
	l.Helper()
	text, err := l.desk.MakeToken(l.Context(), []string{"127.0.0.1:7443"}, group, uses)
	l.must(err)
	token, err := wire.ParseToken(text)
	l.must(err)
	return wire.JoinRequest{Protocol: wire.Protocol, Secret: token.Secret, Name: name, Request: l.newRequest(), Machine: machineOf(name), Now: l.Now()}
}

func (l *library) newRequest() []byte {
	request, err := pki.NewRequest(pki.NewKey())
	l.must(err)
	return request
}

func machineOf(name string) wire.Machine {
	return wire.Machine{Folder: "f", MACs: []string{"MAC of " + name}}
}

// A terminal has joined and dialled.
type terminal struct {
	l    *library
	name string
	hub.Link
}

func (l *library) terminal(name, group string) terminal {
	l.Helper()
	l.must(errOf(l.Join(l.Context(), l.joinRequest(name, group, 1))))
	joined, err := l.desk.Terminal(l.Context(), name)
	l.must(err)
	t := terminal{l, name, hub.Link{ID: "link", Terminal: joined.ID, Server: "server"}}
	l.beat()
	l.must(errOf(l.Connect(l.Context(), t.Link, wire.Hello{Machine: machineOf(name), Status: wire.Status{State: "locked"}})))
	return t
}

func (t terminal) check(card, pin string) wire.Ticket {
	t.l.Helper()
	ticket, err := t.l.Check(t.l.Context(), t.Link, wire.Credentials{Card: card, PIN: pin})
	t.l.must(err)
	return ticket
}

func (t terminal) take(ticket wire.Ticket) (wire.Seat, error) {
	return t.l.TakeSeat(t.l.Context(), t.Link, wire.Claim{Sealed: ticket.Sealed})
}

// signIn starts a visit, and returns its ticket and the time that the card had used.
func (t terminal) signIn(card, pin string) (wire.Ticket, time.Duration) {
	t.l.Helper()
	ticket := t.check(card, pin)
	seat, err := t.take(ticket)
	t.l.must(err)
	t.report(ticket, admission.Started, 0)
	t.expect(ticket, 0, wire.GoOn)
	return ticket, seat.UsedBefore
}

func (t terminal) report(ticket wire.Ticket, stage admission.Stage, length time.Duration) {
	t.l.Helper()
	t.l.must(t.l.Report(t.l.Context(), t.Link, []wire.Event{{Visit: ticket.Visit, Sealed: ticket.Sealed, Stage: stage, Length: length, Reason: session.SignedOut}}))
}

// expect tells the hub that a visit is running, and checks the verdict.
func (t terminal) expect(ticket wire.Ticket, length time.Duration, want wire.Verdict) {
	t.l.Helper()
	status := wire.Status{State: "active", Left: time.Hour, Visit: &wire.Event{Visit: ticket.Visit, Sealed: ticket.Sealed, Length: length}}
	if got, err := t.l.TellState(t.l.Context(), t.Link, status); err != nil || got != want {
		t.l.Fatalf("%s is told %q, %v; want %q", t.name, got, err, want)
	}
}

func (t terminal) seen() hub.Terminal {
	t.l.Helper()
	seen, err := t.l.desk.Terminal(t.l.Context(), t.name)
	t.l.must(err)
	return seen
}

func (l *library) count(rows string) (n int) {
	l.Helper()
	l.must(l.Home.DB.Row(l.Context(), `SELECT count(*) FROM `+rows).Scan(&n))
	return n
}
