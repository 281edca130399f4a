package kiosk

import (
	"testing"
	"time"

	"carrel/backend/auth"
	"carrel/backend/session"
)

func (f *fixture) makePass() auth.Ticket {
	f.t.Helper()
	id, desk := f.staffSignIn()
	defer f.SignOut(id)
	tickets, err := desk.MakePasses(1, 30)
	must(f.t, err)
	return tickets[0]
}

func TestPassTypedTwiceAtOnceIsSpentOnce(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		pass := f.makePass()
		f.stallNextSignIn(time.Second)
		results := make(chan error)
		for range 2 {
			go func() { results <- errorOf(f.SignIn(pass.Card, pass.PIN)) }()
			f.after(0)
		}
		if first, second := <-results, <-results; (first == nil) == (second == nil) {
			f.t.Fatalf("the sign-ins gave %v and %v, want one session", first, second)
		}
		f.Lock(session.Staff)
		f.expectRefusal(pass.Card, pass.PIN, "pass_spent")
	})
}

func TestPassIsGivenBackWhenItsSignInIsCancelled(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		pass := f.makePass()
		f.stallNextSignIn(3 * time.Second)
		time.AfterFunc(time.Second, func() { f.Lock(session.Sleep) })
		f.expectRefusal(pass.Card, pass.PIN, "not_allowed")
		must(f.t, errorOf(f.SignIn(pass.Card, pass.PIN)))
	})
}

func TestSignInThatOutlastsClosingTimeIsRefused(t *testing.T) {
	atTime(t, 16, 59, func(f *fixture) {
		f.set("hours."+time.Now().Weekday().String(), "9am-5pm")
		f.after(55 * time.Second)
		f.stallNextSignIn(7 * time.Second)
		f.expectRefusal(card, pin, "closed")
	})
}

func TestAcceptedTermsLapseAfterHalfAMinute(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		f.set("terms", "Be kind.")
		f.AcceptTerms()
		f.after(30 * time.Second)
		f.expectRefusal(card, pin, "terms")
		f.AcceptTerms()
		f.after(30*time.Second - 1)
		f.signIn()
	})
}
