package kiosk

import (
	"errors"
	"slices"
	"time"

	"carrel/backend/auth"
	"carrel/backend/internal/admission"
	"carrel/backend/internal/allowance"
	"carrel/backend/internal/problem"
	"carrel/backend/internal/terminal"
	"carrel/backend/session"
)

// Why the library's rules refuse a sign-in.
var (
	ErrClosed     = allowance.ErrClosed
	ErrNoTimeLeft = allowance.ErrNoTimeLeft
	ErrTerms      = problem.New("terms", "the terms have not been accepted")
)

// termsLast is how long an acceptance of the terms of use waits for its sign-in.
const termsLast = 30 * time.Second

// AcceptTerms lets the next sign-in pass the terms of use.
func (k *Kiosk) AcceptTerms() { k.update(func(s *state) { s.termsUntil = s.now + termsLast }) }

// SignIn starts the session of a patron, or of a guest with a pass.
func (k *Kiosk) SignIn(card, pin string) (Snapshot, error) {
	return k.signIn(admission.Credentials{Card: card, PIN: pin})
}

// GuestSignIn starts a session for someone who shows nothing, where staff allow that.
func (k *Kiosk) GuestSignIn() (Snapshot, error) { return k.signIn(admission.Credentials{Guest: true}) }

// signIn starts a visit for whoever is admitted, once the last one has been cleared away.
func (k *Kiosk) signIn(shown admission.Credentials) (Snapshot, error) {
	var grant admission.Grant
	var tidy <-chan struct{}
	release := func() {}
	snapshot, err := k.unlock([]View{Login}, k.journal.PatronRefused,
		func(d terminal.Data) (err error) {
			if k.read(func(s *state) { tidy, err = s.tidy, s.checkEntry() }); err != nil {
				return err
			}
			if err := awaitTidy(tidy); err != nil { // first, so that no pass is spent while it waits
				return err
			}
			if d.Settings.DailyLimit > 0 || d.Link != nil {
				k.journal.Flush() // the last session may have been this patron's
			}
			grant, err = d.Admissions.Admit(k.life, shown)
			if admission.AskedServer(grant.Visitor, err) {
				k.journal.Note("signing in", err)
			} else if grant.Sealed != "" {
				k.journal.Note("signing in", nil) // the hub has answered
			}
			if err != nil {
				return err
			}
			// A block from before this point is seen here, and any later one by its Reload, which waits for the visit.
			k.loading.Lock()
			if release = k.loading.Unlock; k.data().Admissions.Revoked(grant) {
				return auth.ErrBlocked
			}
			return nil
		},
		func(s *state) error {
			if s.tidy != tidy {
				return ErrNotTidy // a whole visit came and went meanwhile
			}
			if err := s.checkOpen(); err != nil {
				return err
			}
			k.begin(s, grant)
			return nil
		})
	if release(); err != nil && grant.ID != "" {
		err = errors.Join(err, k.data().Admissions.Report(k.life, admission.SeatEvent{Grant: grant, Stage: admission.Declined}))
	}
	return snapshot, err
}

func (s *state) checkOpen() error {
	if s.data.Settings.OutOfOrder || s.now < s.shutUntil {
		return ErrClosed
	}
	return admission.RulesOf(s.data.Settings).CheckOpen(s.data.Now())
}

// checkEntry says why nobody may start a session now.
func (s *state) checkEntry() error {
	err := s.checkOpen()
	if err == nil && s.data.Settings.Terms != "" && s.now >= s.termsUntil {
		return ErrTerms
	}
	return err
}

// begin seats a visitor at a tidy machine.
func (k *Kiosk) begin(s *state, grant admission.Grant) {
	v, tidy, hasTiles := newVisit(grant, s.data.Settings, s.now), make(chan struct{}), len(s.data.Programs) > 0
	s.visit, s.tidy, s.termsUntil, s.message = v, tidy, 0, message{}
	k.tasks.Go(func() {
		k.cleaner.attend(v, hasTiles, tidy)
		k.read((*state).tellHub)
	})
	s.report(admission.Started, 0, "")
	var limits session.Terms
	limits, s.limit = s.limits()
	s.patron.Start(s.now, limits)
}

// StaffSignIn opens the staff area, from the login view or over a patron who has stepped away.
func (k *Kiosk) StaffSignIn(password string) (Snapshot, error) {
	return k.unlock([]View{Login, Away}, k.journal.StaffRefused,
		func(d terminal.Data) error { return d.Auth.CheckStaff(password) },
		func(s *state) error {
			s.staff.Start(s.now, session.Terms{})
			s.patron.ClearNotice()
			s.journal.StaffStarted()
			return nil
		})
}

// unlock is the only way past the lock. It runs the slow check without the mutex, and
// then start, only if the kiosk was not locked or taken meanwhile.
func (k *Kiosk) unlock(from []View, refused func(error), check func(terminal.Data) error, start func(*state) error) (Snapshot, error) {
	var d terminal.Data
	var locks int
	before := k.update(func(s *state) { d, locks = s.data, s.locks })
	if !slices.Contains(from, before.View) {
		return before, ErrNotAllowed
	}
	err := check(d)
	after := k.update(func(s *state) {
		switch {
		case err != nil:
			refused(err)
		case !slices.Contains(from, s.scene().view) || s.locks != locks:
			err = ErrNotAllowed
		default:
			err = start(s)
		}
	})
	return after, err
}
