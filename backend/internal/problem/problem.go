// Package problem gives errors the stable codes that a page translates. Start with [Of].
package problem

import (
	"errors"
	"time"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/internal/allowance"
	"carrel/backend/invalid"
	"carrel/backend/secrets"
	"carrel/backend/store"
	"carrel/backend/workspace"
)

// A Problem is a refusal, fault or advisory in the form that the page translates.
type Problem struct {
	Code    string `json:"code"`
	Field   string `json:"field,omitempty"`   // with invalid: the setting's key, or the form's field
	Detail  string `json:"detail,omitempty"`  // in English, for staff
	Seconds int64  `json:"seconds,omitempty"` // with throttled
}

// Internal is the code of every error that has no code of its own.
const Internal = "internal"

var (
	// ErrNotAllowed refuses a call that the present view does not offer, or whose session has ended.
	ErrNotAllowed = New("not_allowed", "not allowed now")
	// ErrBusy refuses a call that is past a limit of rate.
	ErrBusy = New("busy", "there are too many requests at once: try again in a moment")
)

// codes is for the errors of packages that know nothing of pages.
var codes = []struct {
	err  error
	code string
}{
	{auth.ErrWrongCredentials, "wrong_credentials"},
	{auth.ErrWrongPassword, "wrong_password"},
	{auth.ErrEmptyCard, "empty_card"},
	{auth.ErrEmptyPIN, "empty_pin"},
	{auth.ErrExpired, "expired"},
	{auth.ErrBlocked, "blocked"},
	{auth.ErrPassSpent, "pass_spent"},
	{auth.ErrUnavailable, "unavailable"},
	{allowance.ErrClosed, "closed"},
	{allowance.ErrNoTimeLeft, "no_time_left"},
	{workspace.ErrSandbox, "no_sandbox"},
	{folder.ErrAlreadySetUp, "not_allowed"},
	{secrets.ErrUnreadable, "key_unreadable"},
	{store.ErrDamaged, "database_damaged"},
	{store.ErrNewer, "database_newer"},
}

// Of gives err a stable code. Only refused input carries its text along.
func Of(err error) Problem {
	coded, isCoded := errors.AsType[*Error](err)
	for _, c := range codes {
		if errors.Is(err, c.err) && (!isCoded || coded.Code != c.code) {
			return Problem{Code: c.code}
		}
	}
	if isCoded {
		return coded.Problem
	}
	if throttled, ok := errors.AsType[*auth.ThrottledError](err); ok {
		return Problem{Code: "throttled", Seconds: Seconds(throttled.Wait)}
	}
	if refused, ok := errors.AsType[*invalid.Error](err); ok {
		return Problem{Code: "invalid", Field: refused.Field, Detail: refused.Detail}
	}
	return Problem{Code: Internal}
}

// Seconds rounds a wait up, so that it is over when a page has counted it down.
func Seconds(wait time.Duration) int64 { return int64((wait + time.Second - 1) / time.Second) }
