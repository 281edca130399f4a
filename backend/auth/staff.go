package auth

import (
	"errors"
	"fmt"
	"strings"
	"time"
	"unicode/utf8"

	"carrel/backend/invalid"
	"carrel/backend/secrets"
)

const (
	staffSubject   = "staff" // no card's subject looks like this
	shortestSecret = 8       // for the staff password; a PIN is as short as the library makes it
	longestSecret  = 256
)

// CheckStaff returns nil if password is the staff's. After five wrong ones, each further try waits a minute.
func (a *Authenticator) CheckStaff(password string) error {
	if password == "" {
		return ErrWrongPassword
	}
	terminal, err := a.db.Terminal()
	if err != nil {
		return fmt.Errorf("read the staff password: %w", err)
	}
	var isRight bool
	slow := throttle{subject: staffSubject, longest: func(time.Time) time.Duration { return staffWait }}
	err = a.guess(slow, func() (outcome, string) {
		isRight = matches(a.key, terminal.StaffHash, password)
		return outcomeOf(isRight), ""
	})
	if err == nil && !isRight {
		return ErrWrongPassword
	}
	return err
}

// ChangeStaffPassword replaces the staff password, given the current one.
func (a *Authenticator) ChangeStaffPassword(current, next string) error {
	stored, err := HashStaffPassword(a.key, next)
	if err != nil {
		return err
	}
	if err := a.CheckStaff(current); err != nil {
		return err
	}
	return a.db.SetStaffHash(stored)
}

// ResetStaffPassword replaces a forgotten staff password, and ends any wait.
func (a *Authenticator) ResetStaffPassword(next string) error {
	stored, err := HashStaffPassword(a.key, next)
	if err != nil {
		return err
	}
	return errors.Join(a.db.SetStaffHash(stored), a.ClearStaffWait())
}

// ClearStaffWait forgets the wrong staff passwords that were tried.
func (a *Authenticator) ClearStaffWait() error { return a.clear(staffSubject) }

// ValidateStaffPassword says why password cannot be the staff's, if it cannot.
func ValidateStaffPassword(password string) error {
	if utf8.RuneCountInString(strings.TrimSpace(password)) < shortestSecret {
		return invalid.Field("staffPassword", "the staff password is too short: use at least %d characters", shortestSecret)
	}
	if err := invalid.Line(password, longestSecret); err != nil {
		return invalid.Field("staffPassword", "the staff password %v", err)
	}
	return nil
}

// HashStaffPassword validates password and returns what is stored for it.
func HashStaffPassword(key secrets.Key, password string) (string, error) {
	if err := ValidateStaffPassword(password); err != nil {
		return "", err
	}
	return hash(key, password), nil
}
