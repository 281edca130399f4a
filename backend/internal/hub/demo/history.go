package demo

import (
	"context"
	"crypto/rand"
	"slices"
	"time"

	"carrel/backend/hours"
	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/session"
)

const (
	daysOfHistory = 42
	opensAt       = 9 * time.Hour
)

var (
	// demand is the chance that a free terminal is taken within ten minutes, for each hour from opening.
	demand = []float64{.10, .20, .30, .35, .25, .25, .45, .55, .35, .15, .08}
	// days scale that, and say for how many of the hours the library is open.
	days = [7]struct {
		share float64
		hours int
	}{time.Sunday: {0, 0}, time.Monday: {1.1, 11}, time.Tuesday: {.9, 11}, time.Wednesday: {.8, 9}, time.Thursday: {1, 11}, time.Friday: {.7, 9}, time.Saturday: {1.4, 7}}
)

// addHistory reports past visits as a terminal would that had been out of reach.
func (l *library) addHistory(ctx context.Context) error {
	branches, _, err := l.desk.Layout(ctx)
	if err != nil {
		return err
	}
	terminals, err := l.desk.Terminals(ctx)
	if err != nil {
		return err
	}
	now := time.Now().In(branches[0].Location())
	// Reports count a terminal from its joining, and nothing but a demo has reason to move that.
	if _, err := l.hub.Home.DB.Exec(ctx, `UPDATE terminals SET joined_at = ?1`, now.AddDate(0, 0, -daysOfHistory).UnixMilli()); err != nil {
		return err
	}
	for _, t := range terminals {
		profile, err := l.desk.Profile(ctx, hub.Scope{Level: hub.TerminalLevel, Name: t.ID})
		if err != nil {
			return err
		}
		var visits []wire.Event
		for ago := range daysOfHistory {
			visits = append(visits, l.visitsOn(now.AddDate(0, 0, -ago), now, profile.Settings.SessionLimit)...)
		}
		for batch := range slices.Chunk(visits, wire.MostEvents) {
			if err := l.hub.Report(ctx, hub.Link{Terminal: t.ID}, batch); err != nil {
				return err
			}
		}
	}
	return nil
}

// visitsOn makes up one terminal's visits on a date, as far as now.
func (l *library) visitsOn(date, now time.Time, limit time.Duration) (visits []wire.Event) {
	day := days[date.Weekday()]
	opens, open := hours.Clock(date, 0).Add(opensAt), time.Duration(day.hours)*time.Hour
	for at := time.Duration(0); at < open; at += 10 * time.Minute {
		if l.chance.Float64() > demand[at/time.Hour]*day.share {
			continue
		}
		e := wire.Event{Visit: rand.Text(), Stage: admission.Ended, Began: opens.Add(at), Reason: session.SignedOut}
		e.Length = 3*time.Minute + time.Duration(l.chance.ExpFloat64()*float64(30*time.Minute))
		if most := min(limit, open-at); e.Length >= most {
			e.Length, e.Reason = most, session.Limit
		} else if l.chance.IntN(5) == 0 {
			e.Reason = session.Idle
		}
		if at += e.Length; opens.Add(at).Before(now) {
			visits = append(visits, e)
		}
	}
	return visits
}
