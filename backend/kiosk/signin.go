package kiosk

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"carrel/backend/auth"
	"carrel/backend/session"
	"carrel/backend/store"
)

// SignIn starts the session of a patron, or of a guest with a pass.
func (k *Kiosk) SignIn(card, pin string) (Snapshot, error) {
	return k.enter(func(d data) (auth.Visitor, error) {
		visitor, err := d.auth.SignIn(d.rules, card, pin)
		if errors.Is(err, auth.ErrUnavailable) || err == nil && visitor.Origin != auth.Local && !visitor.IsGuest() {
			k.note("signing in", err)
		}
		return visitor, err
	})
}

// GuestSignIn starts a session for someone who shows nothing, where staff allow that.
func (k *Kiosk) GuestSignIn() (Snapshot, error) {
	return k.enter(func(d data) (auth.Visitor, error) {
		if !d.settings.Guests {
			return auth.Visitor{}, ErrNotAllowed
		}
		return auth.NewGuest(d.settings.GuestLimit), nil
	})
}

// enter starts a visit for whoever identify vouches for, once the last one has been cleared away.
func (k *Kiosk) enter(identify func(data) (auth.Visitor, error)) (Snapshot, error) {
	v := new(visit)
	var refund func() error
	release := func() {}
	snapshot, err := k.admit(store.SignInRefused, []View{Login},
		func(d data) (err error) {
			if k.locked(func(now time.Duration) { err = k.mayEnter(now) }); err != nil {
				return err
			}
			if v.Visitor, err = identify(d); err != nil {
				return err
			}
			if err := k.awaitTidy(); err != nil {
				return err
			}
			if v.usedBefore, err = k.usedToday(d, v.Visitor); err != nil {
				return err
			}
			// A block from before this point is seen here, and any later one by its Reload, which waits for the visit.
			k.loading.Lock()
			if release = k.loading.Unlock; k.current().shutsOut(v.Visitor) {
				return auth.ErrBlocked
			}
			refund, err = d.auth.Spend(v.Visitor)
			return err
		},
		func(now time.Duration) error { return k.start(v, now) })
	if release(); err != nil && refund != nil {
		err = errors.Join(err, refund())
	}
	return snapshot, err
}

func (k *Kiosk) usedToday(d data, v auth.Visitor) (time.Duration, error) {
	if v.IsGuest() {
		return 0, nil
	}
	limited := d.settings.DailyLimit > 0
	if limited {
		k.journal.flush() // the last session may have been this patron's
	}
	day := time.Now().Format(time.DateOnly)
	used, err := d.folder.DB.Usage(usagePseudonym(d, v, day), day)
	switch {
	case !limited: // though one may be switched on during the visit
	case err != nil:
		return 0, fmt.Errorf("read today's use: %w", err)
	case used >= d.settings.DailyLimit:
		return 0, ErrNoTimeLeft
	}
	return used, nil
}

// start seats a visitor. The caller holds k.mu.
func (k *Kiosk) start(v *visit, now time.Duration) error {
	select {
	case <-k.tidy:
	default:
		return ErrNotTidy // a whole visit came and went meanwhile
	}
	if err := k.mayEnter(now); errors.Is(err, ErrClosed) {
		return err
	}
	v.start, v.began, k.termsUntil = now, time.Now().Round(0), 0
	k.begin(v)
	k.patron.Start(now, k.terms(v, now))
	k.record(store.Event{Kind: store.SessionStarted, Reason: string(v.Origin)})
	return nil
}

// StaffSignIn opens the staff area, from the login view or over a patron who has stepped away.
func (k *Kiosk) StaffSignIn(password string) (Snapshot, error) {
	return k.admit(store.StaffRefused, []View{Login, Away},
		func(d data) error { return d.auth.CheckStaff(password) },
		func(now time.Duration) error {
			k.staff.Start(now, session.Terms{})
			k.patron.ClearNotice()
			k.record(store.Event{Kind: store.StaffStarted})
			return nil
		})
}

// admit is the only way past the lock. It runs the slow check without k.mu, and
// then start, only if the kiosk was not locked or taken meanwhile.
func (k *Kiosk) admit(refusal store.Kind, from []View, check func(data) error, start func(now time.Duration) error) (Snapshot, error) {
	var d data
	var locks int
	before := k.update(func(time.Duration) { d, locks = k.data, k.locks })
	if !slices.Contains(from, before.View) {
		return before, ErrNotAllowed
	}
	err := check(d)
	after := k.update(func(now time.Duration) {
		switch {
		case err != nil:
			k.record(store.Event{Kind: refusal, Reason: ProblemOf(err).Code})
		case !slices.Contains(from, k.scene(now).view) || k.locks != locks:
			err = ErrNotAllowed
		default:
			err = start(now)
		}
	})
	return after, err
}
