package client

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"time"

	"carrel/backend/auth"
	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
)

// ErrOffline fails a sign-in for which no hub is in reach. It is an [auth.ErrUnavailable].
var ErrOffline = fmt.Errorf("%w: the hub is out of reach", auth.ErrUnavailable)

// slowSignIn is when a sign-in asks whether the hub is still there, rather than wait for the next heartbeat.
const slowSignIn = time.Second

var _ admission.Admissions = (*Link)(nil)

// Admit asks the hub. It fails at once while that is out of reach, and otherwise within 30 seconds.
// The grant's visitor has no PIN for Step away: see [auth.Authenticator.Vouched].
func (l *Link) Admit(ctx context.Context, c admission.Credentials) (admission.Grant, error) {
	l.mu.Lock()
	conn, state := l.conn, l.state
	l.mu.Unlock()
	switch {
	case state.Refused != "":
		return admission.Grant{}, fmt.Errorf("%w: the hub refuses this terminal (%s)", auth.ErrUnavailable, state.Refused)
	case conn == nil:
		return admission.Grant{}, ErrOffline
	case sizeOf(c) > wire.MostFromTerminal/2: // no card is, and the hub would hang up
		return admission.Grant{}, auth.ErrWrongCredentials
	}
	ctx, cancel := context.WithTimeout(ctx, callPatience)
	defer cancel()
	defer time.AfterFunc(slowSignIn, l.doubted.Ring).Stop()
	grant, err := l.admit(ctx, conn, c)
	switch code := codeOf(err); {
	case errors.Is(err, wire.ErrHungUp):
		err = ErrOffline
	case code == problem.Internal:
		err = fmt.Errorf("%w: the hub has a fault: run `carrel-hub doctor` there", auth.ErrUnavailable)
	case code == wire.Revoked || code == "" && err != nil:
		err = fmt.Errorf("%w: %w", auth.ErrUnavailable, err)
	}
	return grant, err
}

func (l *Link) admit(ctx context.Context, conn *wire.Conn, c admission.Credentials) (admission.Grant, error) {
	ticket, err := wire.Check.Call(ctx, conn, wire.Credentials(c))
	if err != nil {
		return admission.Grant{}, err
	}
	if err := l.outbox.flush(ctx, conn); err != nil { // the last session may have been this card's
		return admission.Grant{}, err
	}
	var seat wire.Seat
	declined := wire.Event{Visit: ticket.Visit, Sealed: ticket.Sealed, Stage: admission.Declined}
	if err = l.outbox.put(declined, false); err == nil {
		seat, err = wire.TakeSeat.Call(ctx, conn, wire.Claim{Sealed: ticket.Sealed})
	}
	if err != nil {
		_ = l.outbox.put(declined, true) // it is on disk already, or no seat was asked for
		return admission.Grant{}, err
	}
	_, _ = l.expect(ctx, seat.Outlook) // which never fails
	visitor := auth.Visitor{Origin: ticket.Origin, Name: ticket.Name, IdleTimeout: ticket.IdleTimeout, Limit: ticket.Limit}
	return admission.Grant{ID: ticket.Visit, Sealed: ticket.Sealed, Visitor: visitor, UsedBefore: seat.UsedBefore, Booking: seat.Booking}, nil
}

// Guest returns a grant that a terminal gives by itself. Its events are reported like any other's.
func Guest(limit time.Duration) admission.Grant {
	return admission.Grant{ID: rand.Text(), Visitor: auth.NewGuest(limit)}
}

// Revoked reports whether the hub has shut the visitor out. It asks nobody.
func (l *Link) Revoked(g admission.Grant) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.shutOut != "" && l.shutOut == g.ID
}

// Report puts e in the outbox. It waits for the storage, and never for the hub.
func (l *Link) Report(_ context.Context, e admission.SeatEvent) error {
	return l.outbox.put(l.byHubClock(EventOf(e)), true)
}

// EventOf returns e as it is sent.
func EventOf(e admission.SeatEvent) wire.Event {
	return wire.Event{Visit: e.Grant.ID, Sealed: e.Grant.Sealed, Stage: e.Stage, Began: e.Began, Length: e.Length, Reason: e.Reason}
}
