package demo

import (
	"context"
	"errors"
	"slices"
	"time"

	"carrel/backend/doctor"
	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub/sim"
	"carrel/backend/session"
)

const turn = 3 * time.Second

// What is amiss when the demo starts.
var (
	switchedOff = []string{"PC 12", "River 6"}
	outOfOrder  = "PC 7"
	unhealthy   = "River 2"
	steppedAway = "PC 5"
)

// open switches the terminals on, and seats someone at two in three.
func (l *library) open(ctx context.Context) error {
	if err := l.desk.SetOutOfOrder(ctx, outOfOrder, true); err != nil {
		return err
	}
	for i, t := range l.room.Terminals() {
		name := t.Config().Name
		if name == unhealthy {
			t.SetFindings(doctor.Finding{Check: "database", Status: doctor.Warning, Detail: "only 80 MB are free", Fix: "free some space"})
		}
		if err := errors.Join(t.SwitchOn(), t.AwaitOnline(ctx)); err != nil {
			return err
		}
		if slices.Contains(switchedOff, name) {
			t.SwitchOff()
		} else if (i%3 != 2 || t.Config().Group == queueFor) && name != outOfOrder {
			if err := l.seat(ctx, t, i); err != nil {
				return err
			}
		}
		if name == steppedAway {
			t.StepAway()
		}
	}
	return nil
}

// seat gives odd patrons' places to guests with passes of any length, so that the times left differ from the start.
func (l *library) seat(ctx context.Context, t *sim.Terminal, patron int) error {
	shown := admission.Credentials{Card: cardOf(patron), PIN: PIN}
	if patron%2 == 1 {
		passes, err := l.desk.Staff(ctx).MakePasses(1, 4+l.chance.IntN(50))
		if err != nil {
			return err
		}
		shown = admission.Credentials{Card: passes[0].Card, PIN: passes[0].PIN}
	}
	_, err := t.SignIn(ctx, shown)
	return err
}

// play has patrons come, work and go until ctx is done.
func (l *library) play(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(turn):
		}
		for _, t := range l.room.Terminals() {
			l.act(ctx, t)
		}
	}
}

func (l *library) act(ctx context.Context, t *sim.Terminal) {
	onceIn := func(mean time.Duration) bool { return l.chance.Int64N(int64(mean/turn)) == 0 }
	switch t.Status().State {
	case session.Locked.String():
		if number := t.Outlook().Turn.Number; number != 0 && onceIn(30*time.Second) {
			l.answerTurn(ctx, t, number)
		} else if onceIn(3 * time.Minute) {
			// Whoever is refused, as for sitting elsewhere, goes away.
			_, _ = t.SignIn(ctx, admission.Credentials{Card: cardOf(l.chance.IntN(patrons)), PIN: PIN})
		}
	case session.Away.String():
		if onceIn(2 * time.Minute) {
			t.Resume()
		}
	default:
		if t.Touch(); onceIn(7 * time.Minute) {
			t.SignOut()
		} else if onceIn(30 * time.Minute) {
			t.StepAway()
		}
	}
}
