package hub

import (
	"context"
	"errors"
	"time"

	"carrel/backend/auth"
	"carrel/backend/internal/admission"
	"carrel/backend/internal/allowance"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
	"carrel/backend/settings"
	"carrel/backend/store"
)

// checkGroup applies a group's rules on age and category, on today's date.
func checkGroup(rules settings.Group, v auth.Visitor, today time.Time) error {
	switch age, known := ageOn(today, v.Born); {
	case !rules.TakesCategory(v.Category):
		return problem.New(wire.WrongCategory, "the card is not of a category that the group takes")
	case rules.MinAge == 0 && rules.MaxAge == 0:
	case !known:
		return problem.New(wire.AgeUnknown, "the group has a rule on age, and the card has no birth date")
	case age < rules.MinAge:
		return problem.Refuse(wire.TooYoung, "%d", rules.MinAge)
	case rules.MaxAge > 0 && age > rules.MaxAge:
		return problem.Refuse(wire.TooOld, "%d", rules.MaxAge)
	}
	return nil
}

func ageOn(today time.Time, born string) (years int, known bool) {
	birth, err := time.Parse(time.DateOnly, born)
	if years = today.Year() - birth.Year(); today.Format("01-02") < birth.Format("01-02") {
		years--
	}
	return years, err == nil
}

// A dayAllowance is what one card may have on one date, at some place.
type dayAllowance struct {
	*profile
	cards admission.Cards
	grant admission.Grant
}

func (v *visit) allowance() dayAllowance { return dayAllowance{v.site.profile, v.cards, v.grant} }

// counter returns the card's row in day_sessions, or "" if its sessions are not counted.
func (a dayAllowance) counter(on time.Time) string {
	if a.settings.Group.DailySessions == 0 {
		return ""
	}
	return a.cards.Pseudonym("sessions "+allowance.Day(on)+" "+a.owners["daily_sessions"], a.grant)
}

// check returns the time that the card has used on a date, and fails if it has no time or no session left.
func (a dayAllowance) check(ctx context.Context, q sqlstore.Querier, on time.Time) (used time.Duration, err error) {
	if used, err = a.cards.CheckTimeLeft(a.grant, on); err != nil || a.counter(on) == "" {
		return used, err
	}
	var sessions int
	if err := q.Row(ctx, `SELECT sessions FROM day_sessions WHERE holder = ?1`, a.counter(on)).Scan(&sessions); err != nil && !errors.Is(err, store.ErrNotFound) {
		return 0, err
	}
	if sessions >= a.settings.Group.DailySessions {
		return 0, problem.New(wire.NoSessionsLeft, "the card has had all its sessions for the day")
	}
	return used, nil
}

func (a dayAllowance) countSession(ctx context.Context, tx *sqlstore.Tx, on time.Time) error {
	if a.counter(on) == "" {
		return nil
	}
	return exec(ctx, tx, `INSERT INTO day_sessions VALUES (?1, ?2, 1) ON CONFLICT (holder) DO UPDATE SET sessions = day_sessions.sessions + 1`, a.counter(on), allowance.Day(on))
}
