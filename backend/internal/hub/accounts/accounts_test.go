package accounts

import (
	"errors"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"carrel/backend/auth"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/hubtest"
	"carrel/backend/internal/hub/sqlstore/sqltest"
	"carrel/backend/internal/problem"
)

const password = "long enough"

var atMain = Rights{Role: Desk, Branches: []string{"main", "Main"}}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func errOf(_ any, err error) error { return err }

func refused(t *testing.T, err error, code, field string) {
	t.Helper()
	if p := problem.Of(err); err == nil || p.Code != code || p.Field != field {
		t.Errorf("got %v, want the code %s and the field %q", err, code, field)
	}
}

func TestChangesToAnAccountHoldAtOnceOnEveryHub(t *testing.T) {
	t.Parallel()
	sqltest.Each(t, func(t *testing.T, database string) {
		h, ctx := hubtest.New(t, database), t.Context()
		m, sessions := Manage(h, hub.Operator), NewSessions(hubtest.Another(t, h))
		must(0, m.Add(ctx, " Jo  Ann ", password, atMain))
		jo := must(sessions.SignIn(ctx, "jo ann", password))
		if a := jo.Account.Actor(); a.Admin || a.Everywhere || len(a.Branches) != 1 {
			t.Errorf("the actor is %+v", a)
		}
		must(0, m.SetRights(ctx, jo.Account.ID, Rights{Role: Admin, Everywhere: true}))
		if a := must(sessions.Find(ctx, jo.Token())).Account.Actor(); !a.Admin || !a.Everywhere || len(a.Branches) != 0 {
			t.Errorf("the actor is %+v", a)
		}
		must(0, m.ResetPassword(ctx, "Jo Ann", "another one"))
		refused(t, errOf(sessions.Find(ctx, jo.Token())), "signed_out", "")
		refused(t, errOf(sessions.Touch(ctx, jo, 0)), "signed_out", "")
		jo = must(sessions.SignIn(ctx, "Jo Ann", "another one"))
		must(0, m.Remove(ctx, "Jo Ann"))
		refused(t, errOf(sessions.Find(ctx, jo.Token())), "signed_out", "")
		if all := must(m.List(ctx)); len(all) != 1 || all[0].Name != First {
			t.Errorf("the accounts are %+v", all)
		}

		var log []string
		for _, e := range must(h.Desk(hub.Operator).Audit(ctx, "", 0)).Entries[:6] {
			log = append(log, strings.TrimSpace(e.Action+" "+e.Detail))
		}
		const want = "account_removed, signed_in, account_password_set, account_changed admin at all branches, signed_in, account_added desk at Main"
		if got := strings.Join(log, ", "); got != want {
			t.Errorf("the log has %s", got)
		}
	})
}

func TestBadAccountsAreRefused(t *testing.T) {
	t.Parallel()
	h, ctx := hubtest.New(t, ""), t.Context()
	m := Manage(h, hub.Operator)
	refused(t, m.Add(ctx, "ADMIN", password, atMain), "invalid", "name")
	refused(t, m.Add(ctx, " ", password, atMain), "invalid", "name")
	refused(t, m.Add(ctx, hub.Operator.Name, password, atMain), "invalid", "name")
	refused(t, m.Add(ctx, "Jo", "short", atMain), "invalid", "password")
	refused(t, m.Add(ctx, "Jo", password, Rights{Role: "chief", Everywhere: true}), "invalid", "role")
	refused(t, m.Add(ctx, "Jo", password, Rights{Role: Desk}), "invalid", "branches")
	refused(t, m.Add(ctx, "Jo", password, Rights{Role: Desk, Everywhere: true, Branches: []string{"Main"}}), "invalid", "branches")
	refused(t, m.Add(ctx, "Jo", password, Rights{Role: Desk, Branches: []string{"West"}}), "invalid", "branch")
	refused(t, m.Remove(ctx, "Admin"), "invalid", "account")
	refused(t, m.SetRights(ctx, "admin", atMain), "invalid", "account")
	refused(t, m.ResetPassword(ctx, "Jo", password), "invalid", "account")

	must(h.Home.DB.Exec(ctx, `WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?1)
		INSERT INTO accounts SELECT i, i, i, 'desk', TRUE, '' FROM n`, mostAccounts))
	refused(t, m.Add(ctx, "Jo", password, atMain), "invalid", "name")

	for _, actor := range []hub.Actor{{Admin: true}, {Everywhere: true}} {
		m := Manage(h, actor)
		for _, err := range []error{errOf(m.List(ctx)), m.Add(ctx, "Jo", password, Rights{Role: Admin, Everywhere: true}), m.SetRights(ctx, "1", Rights{Role: Admin, Everywhere: true}),
			m.Remove(ctx, "1"), m.ResetPassword(ctx, "1", password), m.SetIdleTimeout(ctx, time.Hour)} {
			refused(t, err, "forbidden", "")
		}
	}
}

func TestWrongPasswordsWaitAMinuteAcrossHubs(t *testing.T) {
	t.Parallel()
	sqltest.Each(t, func(t *testing.T, database string) {
		h, ctx := hubtest.New(t, database), t.Context()
		other, now := hubtest.Another(t, h), time.Now().Truncate(time.Second)
		h.Now = func() time.Time { return now }
		other.Now = h.Now
		hubs := []*Sessions{NewSessions(h), NewSessions(other)}

		for _, name := range []string{"admin", "nobody's"} {
			var answered atomic.Int64
			var guessing sync.WaitGroup
			for i := range freeGuesses + 2 {
				guessing.Go(func() {
					if _, err := hubs[i%2].SignIn(ctx, name, "wrong"); errors.Is(err, auth.ErrWrongPassword) {
						answered.Add(1)
					} else {
						refused(t, err, "throttled", "")
					}
				})
			}
			if guessing.Wait(); answered.Load() != freeGuesses {
				t.Errorf("%d guesses for %s were answered", answered.Load(), name)
			}
		}
		now = now.Add(wait - time.Millisecond)
		refused(t, errOf(hubs[0].SignIn(ctx, "admin", hubtest.Password)), "throttled", "")
		now = now.Add(time.Millisecond)
		refused(t, errOf(hubs[0].SignIn(ctx, "admin", "wrong")), "wrong_password", "")
		if p := problem.Of(errOf(hubs[1].SignIn(ctx, "admin", hubtest.Password))); p.Seconds != 60 {
			t.Errorf("got %+v, want another minute", p)
		}

		now = now.AddDate(-1, 0, 0) // the clock was wrong
		must(hubs[1].SignIn(ctx, "admin", hubtest.Password))
	})
}

func TestResetEndsAWait(t *testing.T) {
	t.Parallel()
	h, ctx := hubtest.New(t, ""), t.Context()
	must(h.Home.DB.Exec(ctx, `INSERT INTO failures VALUES (?1, ?2, ?3)`, subjectOf(h, "admin"), freeGuesses, time.Now().Add(wait).Unix()))
	refused(t, errOf(NewSessions(h).SignIn(ctx, "admin", password)), "throttled", "")
	must(0, Manage(h, hub.Operator).ResetPassword(ctx, "admin", password))
	must(NewSessions(h).SignIn(ctx, "admin", password))
}

func TestSessionsAndWaitingSignInsAreLimited(t *testing.T) {
	t.Parallel()
	h, ctx := hubtest.New(t, ""), t.Context()
	s := NewSessions(h)
	oldest := must(s.SignIn(ctx, "admin", hubtest.Password))
	must(h.Home.DB.Exec(ctx, `WITH RECURSIVE n (i) AS (SELECT 2 UNION ALL SELECT i + 1 FROM n WHERE i < ?1)
		INSERT INTO console_sessions SELECT i, i, 'admin', '', ?2 FROM n`, mostSessions, time.Now().UnixMilli()))
	must(s.SignIn(ctx, "admin", hubtest.Password))
	refused(t, errOf(s.Find(ctx, oldest.Token())), "signed_out", "")

	must(0, s.waiting.Acquire(ctx, mostWaiting))
	refused(t, errOf(s.SignIn(ctx, "admin", hubtest.Password)), "busy", "")
}
