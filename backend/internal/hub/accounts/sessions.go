package accounts

import (
	"bytes"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"time"

	"golang.org/x/sync/semaphore"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/problem"
	"carrel/backend/session"
)

// mostSessions is for one account. A further sign-in ends the one that has been idle longest.
const mostSessions = 100

// ErrSignedOut refuses a token whose session has ended, or never was.
var ErrSignedOut = problem.Refuse("signed_out", "there is no session, or it has ended: sign in")

// Sessions signs staff in and out. It is safe for concurrent use.
type Sessions struct {
	hub              *hub.Hub
	waiting, hashing *semaphore.Weighted
}

// NewSessions returns those of h.
func NewSessions(h *hub.Hub) *Sessions {
	return &Sessions{h, semaphore.NewWeighted(mostWaiting), semaphore.NewWeighted(mostHashing)}
}

// A Session is one sign-in that was live when it was read.
type Session struct {
	ID       int64
	Account  Account
	Policy   session.Policy
	Deadline time.Time // when it ends if there is no more input
	Warning  bool

	token   string
	inputAt time.Time
}

// Token returns the secret that proves the session. Only its sum is stored.
func (s Session) Token() string { return s.token }

func sum(text string) []byte {
	sum := sha256.Sum256([]byte(text))
	return sum[:]
}

// SignIn begins a session. It refuses with [auth.ErrWrongPassword] or an [auth.ThrottledError].
func (s *Sessions) SignIn(ctx context.Context, name, password string) (Session, error) {
	token := rand.Text()
	err := s.guess(ctx, name, password, func(tx *sqlstore.Tx, a Account) error {
		policy, err := readPolicy(ctx, tx)
		if err != nil {
			return err
		}
		now := s.hub.Now()
		return errors.Join(
			exec(ctx, tx, `DELETE FROM console_sessions WHERE input_at <= ?1 OR account = ?2 AND id NOT IN
				(SELECT id FROM console_sessions WHERE account = ?2 ORDER BY input_at DESC, id DESC LIMIT ?3)`, now.Add(-policy.Idle).UnixMilli(), a.ID, mostSessions-1),
			exec(ctx, tx, `INSERT INTO console_sessions (token_sum, account, credential, input_at) VALUES (?1, ?2, ?3, ?4)`, sum(token), a.ID, sum(a.hash), now.UnixMilli()),
			audit(ctx, tx, a.Name, "signed_in", a, ""))
	})
	if err != nil {
		return Session{}, err
	}
	return s.Find(ctx, token)
}

// Find returns a token's session with its account's present rights, or [ErrSignedOut]. It extends nothing.
func (s *Sessions) Find(ctx context.Context, token string) (Session, error) {
	return s.find(ctx, s.hub.Home.DB, token)
}

func (s *Sessions) find(ctx context.Context, q sqlstore.Querier, token string) (Session, error) {
	found := Session{token: token}
	var account string
	var credential []byte
	var inputAt, idleSeconds int64
	err := q.Row(ctx, `SELECT id, account, credential, input_at, `+selectIdle+` FROM console_sessions WHERE token_sum = ?1`, sum(token)).
		Scan(&found.ID, &account, &credential, &inputAt, &idleSeconds)
	if err == nil {
		found.Account, err = byID(ctx, q, account)
	}
	if err != nil && !isNotFound(err) {
		return Session{}, err
	}
	found.Policy, found.inputAt = policyOf(idleSeconds), time.UnixMilli(inputAt)
	seat, _ := seatOf(found.Policy, found.inputAt)
	status := seat.Status(sinceEpoch(s.hub.Now()))
	if err != nil || !status.State.Open() || !bytes.Equal(credential, sum(found.Account.hash)) {
		return Session{}, ErrSignedOut
	}
	found.Deadline, found.Warning = time.Unix(0, int64(status.Deadline)), status.State == session.Warning
	return found, nil
}

// Touch records input of the given age. Nothing else extends a session, and nothing revives one.
func (s *Sessions) Touch(ctx context.Context, live Session, age time.Duration) (Session, error) {
	now := s.hub.Now()
	err := s.hub.Home.DB.Write(ctx, func(tx *sqlstore.Tx) error {
		current, err := s.find(ctx, tx, live.token)
		if err != nil {
			return err
		}
		seat, id := seatOf(current.Policy, current.inputAt)
		seat.Touch(sinceEpoch(now), id, sinceEpoch(now)-age)
		return save(ctx, tx, current.ID, current.Policy, seat.Status(sinceEpoch(now)))
	})
	if err != nil {
		return Session{}, err
	}
	return s.Find(ctx, live.token)
}

// SignOut ends a session.
func (s *Sessions) SignOut(ctx context.Context, live Session) error {
	return s.hub.Home.DB.Write(ctx, func(tx *sqlstore.Tx) error {
		announce(tx)
		return exec(ctx, tx, `DELETE FROM console_sessions WHERE id = ?1`, live.ID)
	})
}

// ChangePassword replaces an account's own, given the current one. It ends all of
// the account's sessions, and returns a new one in the place of live.
func (s *Sessions) ChangePassword(ctx context.Context, live Session, current, next string) (Session, error) {
	a := live.Account
	if err := validate("next", next); err != nil {
		return Session{}, err
	}
	if err := s.guess(ctx, a.Name, current, func(*sqlstore.Tx, Account) error { return nil }); err != nil {
		return Session{}, err
	}
	if err := setPassword(ctx, s.hub, a.Name, a, "next", next); err != nil {
		return Session{}, err
	}
	return s.SignIn(ctx, a.Name, next)
}
