package auth

import (
	"errors"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"carrel/backend/invalid"
	"carrel/backend/secrets"
	"carrel/backend/store"
)

const card, pin, password = "00417", "0042", "staff password"

var onlyLocal = Rules{Sources: []Source{{Origin: Local}}}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func newKey(tb testing.TB) secrets.Key {
	tb.Helper()
	key, _, err := secrets.Vault{Dir: tb.TempDir(), Keyring: secrets.None{}}.Create()
	must(tb, err)
	return key
}

func newAuthenticator(tb testing.TB) *Authenticator {
	tb.Helper()
	db, err := store.Open(filepath.Join(tb.TempDir(), "carrel.db"))
	must(tb, err)
	tb.Cleanup(func() { _ = db.Close() })
	a := New(db, newKey(tb))
	must(tb, db.SetUp(store.Terminal{StaffHash: hash(a.key, password)}, nil, nil))
	must(tb, a.AddPatron("", PatronForm{Card: card, Name: "José Núñez", PIN: pin, IdleTimeout: "2 min"}))
	return a
}

func (a *Authenticator) try(card, pin string) error {
	_, err := a.SignIn(onlyLocal, card, pin)
	return err
}

func waitOf(err error) time.Duration {
	if throttled, ok := errors.AsType[*ThrottledError](err); ok {
		return throttled.Wait
	}
	return 0
}

func TestSignIn(t *testing.T) {
	a := newAuthenticator(t)
	if p, err := a.SignIn(onlyLocal, " 004-17 ", pin); err != nil || p.Name != "José Núñez" || p.IdleTimeout != 2*time.Minute {
		t.Fatalf("got %+v, %v", p, err)
	}
	for _, c := range []struct {
		card, pin string
		want      error
	}{{card, "42", ErrWrongCredentials}, {"417", pin, ErrWrongCredentials}, {card, "", ErrEmptyPIN}, {" ", pin, ErrEmptyCard}} {
		if err := a.try(c.card, c.pin); !errors.Is(err, c.want) {
			t.Errorf("card %q: %v, want %v", c.card, err, c.want)
		}
	}
}

func TestCopiedDatabaseIsUselessWithoutTheKey(t *testing.T) {
	thief := New(newAuthenticator(t).db, newKey(t))
	if thief.try(card, pin) == nil || thief.CheckStaff(password) == nil {
		t.Fatal("a secret matched under another key")
	}
}

func TestCardWorksThroughItsLastDayAndExpiryNeedsTheRightPIN(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a := newAuthenticator(t)
		must(t, a.ChangePatron("", PatronForm{Card: card, Name: "José", Expires: time.Now().Format(time.DateOnly)}))
		must(t, a.try(card, pin))
		time.Sleep(24 * time.Hour)
		if right, wrong := a.try(card, pin), a.try(card, "1"); !errors.Is(right, ErrExpired) || !errors.Is(wrong, ErrWrongCredentials) {
			t.Fatalf("right PIN: %v; wrong PIN: %v", right, wrong)
		}
	})
}

func TestWaitDoublesToAnHourAcrossRestarts(t *testing.T) {
	for name, guess := range map[string]func(*Authenticator, string) error{
		"known card":   func(a *Authenticator, s string) error { return a.try(card, s) },
		"unknown card": func(a *Authenticator, s string) error { return a.try("999", s) },
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				a := newAuthenticator(t)
				for i, minutes := range []int{0, 0, 0, 0, 1, 2, 4, 8, 16, 32, 60, 60} {
					if err := guess(a, "wrong"); err == nil || waitOf(err) != 0 {
						t.Fatalf("guess %d: %v", i+1, err)
					}
					a = New(a.db, a.key)
					if minutes > 0 {
						time.Sleep(time.Duration(minutes)*time.Minute - time.Second)
						if err := guess(a, pin); waitOf(err) != time.Second {
							t.Fatalf("a second before the end of wait %d: %v", i+1, err)
						}
						time.Sleep(time.Second)
					}
				}
			})
		})
	}
}

func TestGuessesMadeAtOnceAreAllCountedAndStaffCanClearThem(t *testing.T) {
	a := newAuthenticator(t)
	var checked atomic.Int32
	var all sync.WaitGroup
	for range 12 {
		all.Go(func() {
			if errors.Is(a.try(card, "1"), ErrWrongCredentials) {
				checked.Add(1)
			}
		})
	}
	all.Wait()
	if checked.Load() != freeGuesses {
		t.Fatalf("%d guesses were checked", checked.Load())
	}
	must(t, a.ClearWait("", "0 0 4 1 7"))
	must(t, a.try(card, pin))
}

func TestClockSetBackDoesNotLengthenAWait(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a := newAuthenticator(t)
		must(t, put(a.db, a.subject(card), store.Failures{Count: freeGuesses, Last: time.Now().AddDate(1, 0, 0)}))
		if wait := waitOf(a.try(card, pin)); wait != time.Minute {
			t.Fatalf("wait = %v", wait)
		}
		time.Sleep(time.Minute)
		must(t, a.try(card, pin))
	})
}

func TestChangeStaffPassword(t *testing.T) {
	a := newAuthenticator(t)
	if a.ChangeStaffPassword("wrong", "a new password") == nil || a.ChangeStaffPassword(password, "short") == nil {
		t.Fatal("a bad change was taken")
	}
	must(t, a.ChangeStaffPassword(password, "un café noir"))
	must(t, a.CheckStaff("un cafe\u0301 noir"))
	if a.CheckStaff(password) == nil {
		t.Fatal("the old password still works")
	}
}

func TestResetStaffPasswordEndsTheWait(t *testing.T) {
	a := newAuthenticator(t)
	must(t, put(a.db, staffSubject, store.Failures{Count: freeGuesses, Last: time.Now()}))
	must(t, a.ResetStaffPassword("a new password"))
	must(t, a.CheckStaff("a new password"))
}

func TestBadPatronFormsNameTheFieldAndNotThePIN(t *testing.T) {
	a := newAuthenticator(t)
	for field, form := range map[string]PatronForm{
		"card":        {Card: "A00417B", Name: "Twin", PIN: "s3cret"},
		"name":        {Card: "1", Name: "a\x1b[2J", PIN: "s3cret"},
		"pin":         {Card: "1", Name: "N", PIN: strings.Repeat("s3cret", 99)},
		"expires":     {Card: "1", Name: "N", PIN: "s3cret", Expires: "2027-02-30"},
		"idleTimeout": {Card: "1", Name: "N", PIN: "s3cret", IdleTimeout: "5"},
	} {
		err := a.AddPatron("", form)
		if refused, ok := errors.AsType[*invalid.Error](err); !ok || refused.Field != field || strings.Contains(err.Error(), "s3cret") {
			t.Errorf("%s: %v", field, err)
		}
	}
}

func TestAccount(t *testing.T) {
	for typed, want := range map[string]string{
		"A29999000000016B": "29999000000016", "a 2 9999-0000 00016 d": "29999000000016",
		"b204871": "B204871", "00417": "00417", "４１７": "417", "AB": "AB", "A1X2B": "A1X2B",
	} {
		if got := Account(typed); got != want {
			t.Errorf("Account(%q) = %q, want %q", typed, got, want)
		}
	}
}

func FuzzAccount(f *testing.F) {
	f.Add("a 2999-9 b")
	f.Fuzz(func(t *testing.T, typed string) {
		if plain, spaced := Account(typed), Account(" "+typed+" - "); plain != spaced {
			t.Fatalf("%q is both %q and %q", typed, plain, spaced)
		}
	})
}
