package accounts

import (
	"context"
	"encoding/hex"
	"errors"
	"strings"
	"time"

	"carrel/backend/auth"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/problem"
	"carrel/backend/invalid"
)

const (
	freeGuesses = 5
	// wait never grows, or anyone could keep staff out with a guess an hour.
	wait = time.Minute

	// mostHashing bounds the memory and the processors that sign-ins take from the terminals.
	mostHashing = 1
	mostWaiting = 32
)

// validate names the field that holds the password.
func validate(field, password string) error {
	if err := auth.ValidateStaffPassword(password); err != nil {
		return invalid.Field(field, "%s", strings.Replace(err.Error(), "staff ", "", 1))
	}
	return nil
}

func hashPassword(h *hub.Hub, field, password string) (string, error) {
	if err := validate(field, password); err != nil {
		return "", err
	}
	return auth.HashStaffPassword(h.Home.Key(), password)
}

// setPassword ends all of a's sessions, since each is bound to the hash with which it began.
func setPassword(ctx context.Context, h *hub.Hub, actor string, a Account, field, password string) (err error) {
	if a.ID != First {
		a.hash, err = hashPassword(h, field, password)
	} else if err = validate(field, password); err == nil {
		err = h.Home.SetAdminPassword(ctx, password)
	}
	if err != nil {
		return err
	}
	return h.Home.DB.Write(ctx, func(tx *sqlstore.Tx) error {
		announce(tx)
		return errors.Join(
			exec(ctx, tx, `UPDATE accounts SET password_hash = ?2 WHERE id = ?1`, a.ID, a.hash),
			exec(ctx, tx, `DELETE FROM failures WHERE subject = ?1`, subjectOf(h, a.Name)),
			audit(ctx, tx, actor, "account_password_set", a, ""))
	})
}

// subjectOf is keyed, as people type passwords where the name belongs.
func subjectOf(h *hub.Hub, name string) string {
	return "account " + hex.EncodeToString(h.Home.Key().Sum("account", hub.NameKey(name)))
}

// guess checks a password, and if it is right, runs admit in the transaction that says so. A name
// that is no account's costs and waits the same. The wait is looked at again after hashing,
// so that of guesses made at once, at any hubs, no more are answered than one by one.
func (s *Sessions) guess(ctx context.Context, name, password string, admit func(*sqlstore.Tx, Account) error) error {
	db, subject := s.hub.Home.DB, subjectOf(s.hub, name)
	if err := s.mayGuess(ctx, db, subject); err != nil {
		return err
	}
	a, err := byName(ctx, db, name)
	if err != nil && !isNotFound(err) {
		return err
	}
	isRight, err := s.matches(ctx, a.hash, password)
	if err != nil {
		return err
	}
	err = db.Write(ctx, func(tx *sqlstore.Tx) error {
		if err := s.mayGuess(ctx, tx, subject); err != nil {
			return err
		}
		if isRight {
			return errors.Join(exec(ctx, tx, `DELETE FROM failures WHERE subject = ?1`, subject), admit(tx, a))
		}
		var count int
		err := tx.Row(ctx, `INSERT INTO failures VALUES (?1, 1, ?2) ON CONFLICT (subject) DO UPDATE SET count = failures.count + 1, last_at = ?2 RETURNING count`,
			subject, s.hub.Now().Unix()).Scan(&count)
		if err == nil && count == freeGuesses && a.ID != "" {
			err = audit(ctx, tx, "(unknown)", "account_throttled", a, "")
		}
		return err
	})
	if err == nil && !isRight {
		return auth.ErrWrongPassword
	}
	return err
}

func (s *Sessions) mayGuess(ctx context.Context, q sqlstore.Querier, subject string) error {
	var lastAt int64
	err := q.Row(ctx, `SELECT last_at FROM failures WHERE subject = ?1 AND count >= ?2`, subject, freeGuesses).Scan(&lastAt)
	if isNotFound(err) {
		return nil
	}
	// A failure far in the future comes from a clock that was wrong, and must not lock the account until then.
	if left := time.Unix(lastAt, 0).Add(wait).Sub(s.hub.Now()); err == nil && left > 0 && left <= 2*wait {
		return &auth.ThrottledError{Wait: min(left, wait)}
	}
	return err
}

func (s *Sessions) matches(ctx context.Context, hash, password string) (bool, error) {
	if !s.waiting.TryAcquire(1) {
		return false, problem.ErrBusy
	}
	defer s.waiting.Release(1)
	if err := s.hashing.Acquire(ctx, 1); err != nil {
		return false, err
	}
	defer s.hashing.Release(1)
	return auth.MatchesStaffPassword(s.hub.Home.Key(), hash, password), nil
}
