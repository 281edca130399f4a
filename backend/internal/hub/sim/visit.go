package sim

import (
	"context"
	"errors"
	"time"

	"carrel/backend/internal/admission"
	"carrel/backend/internal/allowance"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
	"carrel/backend/session"
)

// meterEvery is how often a running visit is reported, as a kiosk does.
const meterEvery = time.Minute

type visit struct {
	grant   admission.Grant
	began   time.Time
	start   time.Duration // the same moment, since boot
	metered time.Duration // when it was last reported
	extra   time.Duration // added by staff
	evicted time.Duration // its length once its card has sat down elsewhere, or 0

	extended time.Duration // by the hub
	limit    allowance.LimitKind
}

// An Ending is the end of one visit.
type Ending struct {
	admission.SeatEvent
	Late time.Duration // from its deadline to the lock
}

// SignIn asks the hub, and starts a visit, whose ID it returns. With the hub out of reach it refuses.
func (t *Terminal) SignIn(ctx context.Context, c admission.Credentials) (visit string, err error) {
	link := t.currentLink()
	if link == nil || t.Status().Visit != nil {
		return "", problem.ErrNotAllowed
	}
	grant, err := link.Admit(ctx, c)
	if err != nil {
		return "", err
	}
	t.update(func(now time.Duration) {
		if t.link != link { // switched off meanwhile, so the next link gives the seat back
			err = problem.ErrNotAllowed
		} else if err = t.start(now, grant); err != nil {
			err = errors.Join(err, link.Report(ctx, admission.SeatEvent{Grant: grant, Stage: admission.Declined}))
		}
	})
	if err != nil {
		return "", err
	}
	return grant.ID, nil
}

// SignOut ends the running visit, if there is one.
func (t *Terminal) SignOut() {
	t.update(func(now time.Duration) { t.seat.SignOut(now, t.seat.Status(now).ID) })
}

// Touch is input, without which a visit ends at the idle timeout.
func (t *Terminal) Touch() {
	t.update(func(now time.Duration) { t.seat.Touch(now, t.seat.Status(now).ID, now) })
}

// StepAway puts the visit behind the lock, if the settings allow.
func (t *Terminal) StepAway() {
	t.update(func(now time.Duration) { t.seat.StepAway(now, t.seat.Status(now).ID) })
}

// Resume is the return from [Terminal.StepAway].
func (t *Terminal) Resume() { t.update(func(now time.Duration) { t.seat.Resume(now) }) }

// update makes a change between two looks at the clock, then tells the link and sets the alarm.
func (t *Terminal) update(change func(now time.Duration)) {
	t.mu.Lock()
	defer t.mu.Unlock()
	now := time.Since(t.boot)
	t.seat.Advance(now)
	change(now)
	status := t.seat.Status(now)
	if t.alarm != nil {
		t.alarm.Stop()
	}
	if t.link != nil {
		t.link.Changed()
	}
	if t.visit == nil {
		return
	}
	if now >= t.visit.metered+meterEvery {
		t.visit.metered = now
		t.report(t.visit.event(admission.Running, now))
	}
	next := min(status.Deadline, t.visit.metered+meterEvery)
	if status.WarnAt > now {
		next = min(next, status.WarnAt)
	}
	t.alarm = time.AfterFunc(next-now, func() { t.update(func(time.Duration) {}) })
}

func (t *Terminal) start(now time.Duration, grant admission.Grant) error {
	if t.visit != nil || t.unready() != "" {
		return problem.ErrNotAllowed
	}
	t.visit = &visit{grant: grant, began: time.Now().Round(0).In(t.zone), start: now, metered: now}
	t.report(t.visit.event(admission.Started, now))
	t.seat.Start(now, t.terms(now))
	return nil
}

// terms also notes which limit they come from, and any extension that they include.
func (t *Terminal) terms(now time.Duration) (terms session.Terms) {
	v := t.visit
	if v == nil {
		return terms
	}
	stay := v.grant.Visit(v.began)
	stay.Extra, stay.Extended, stay.CutOff = v.extra, v.extended, v.evicted
	t.link.Bound(&stay, v.grant, now-v.start)
	terms, v.limit = admission.RulesOf(t.settings).Terms(stay, now-v.start)
	terms.Idle, v.extended = v.grant.IdleTimeout, stay.Extended
	return terms
}

// heedOutlook applies what the hub has said of extensions and bookings.
func (t *Terminal) heedOutlook() {
	t.update(func(now time.Duration) {
		if t.visit != nil {
			t.seat.SetTerms(now, t.terms(now))
		}
	})
}

// Outlook returns whom the terminal expects.
func (t *Terminal) Outlook() (o wire.Outlook) {
	if link := t.currentLink(); link != nil {
		o, _ = link.Outlook()
	}
	return o
}

func (t *Terminal) ended(e session.Ending) {
	due := t.visit.start + e.Length
	event := t.visit.event(admission.Ended, due)
	event.Reason, t.visit = e.Reason, nil
	if t.options.OnEnd != nil {
		t.options.OnEnd(Ending{event, time.Since(t.boot) - due})
	}
	t.report(event)
}

func (v *visit) event(stage admission.Stage, now time.Duration) admission.SeatEvent {
	return admission.SeatEvent{Grant: v.grant, Stage: stage, Began: v.began, Length: now - v.start}
}

func (t *Terminal) report(e admission.SeatEvent) {
	_ = t.link.Report(context.Background(), e) // its storage is memory
}
