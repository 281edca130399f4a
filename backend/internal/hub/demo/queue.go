package demo

import (
	"context"
	"errors"
	"fmt"
	"time"

	"carrel/backend/folder"
	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/sim"
)

const (
	// queueFor is the group that is full, and has a queue of about queueLength.
	queueFor    = "Express"
	queueLength = 4
	// Patrons from firstWaiting on begin without a seat.
	firstWaiting = 24
)

// addQueue needs the terminals of queueFor to be in use.
func (l *library) addQueue(ctx context.Context) error {
	err := l.desk.Apply(ctx, hub.Scope{Level: hub.GroupLevel, Name: queueFor}, folder.Profile{Settings: map[string]string{"queue.enabled": "on"}})
	for i := range queueLength {
		err = errors.Join(err, l.enqueue(ctx, firstWaiting+i))
	}
	return err
}

func (l *library) enqueue(ctx context.Context, patron int) error {
	w, err := l.desk.Enqueue(ctx, queueFor, cardOf(patron))
	if err == nil {
		l.waiting[w.Number] = patron
	}
	return err
}

// answerTurn has whoever's turn it is sit down at t, and someone else take a number.
func (l *library) answerTurn(ctx context.Context, t *sim.Terminal, number int) {
	patron, simulated := l.waiting[number]
	if !simulated {
		return
	}
	delete(l.waiting, number)
	_, _ = t.SignIn(ctx, admission.Credentials{Card: cardOf(patron), PIN: PIN}) // if they sit elsewhere, their turn passes on
	for tries := 0; tries < patrons && len(l.waiting) < queueLength; tries++ {
		_ = l.enqueue(ctx, l.chance.IntN(patrons)) // some are waiting or seated already
	}
}

// addBookings fills some of tomorrow.
func (l *library) addBookings(ctx context.Context) error {
	branches, _, err := l.desk.Layout(ctx)
	if err != nil {
		return err
	}
	day := time.Now().In(branches[0].Location()).AddDate(0, 0, 1).Format(time.DateOnly)
	err = l.desk.Apply(ctx, hub.Scope{Level: hub.GroupLevel, Name: hub.FirstGroup}, folder.Profile{Settings: map[string]string{"bookings.days_ahead": "6", "extend.by": "15m"}})
	if err == nil {
		_, err = l.desk.Block(ctx, hub.Class{Slot: hub.Slot{Day: day, Time: "10:00", Minutes: 120}, Title: "Email basics", Terminals: []string{"PC 1", "PC 2", "PC 3", "PC 4"}, Weeks: 6})
	}
	for i, at := range []string{"09:30", "11:00", "13:00", "13:30", "15:00", "16:30"} {
		_, bookErr := l.desk.Book(ctx, cardOf(i), hub.Request{Slot: hub.Slot{Day: day, Time: at}, Terminal: fmt.Sprint("PC ", []int{5, 6, 2, 8, 5, 9}[i])})
		err = errors.Join(err, bookErr)
	}
	return err
}
