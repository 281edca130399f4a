package kiosk

import (
	"errors"
	"time"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/invalid"
	"carrel/backend/secrets"
	"carrel/backend/store"
	"carrel/backend/workspace"
)

// A Problem is a refusal, fault or advisory in the form that the page translates.
type Problem struct {
	Code    string `json:"code"`
	Field   string `json:"field,omitempty"`
	Detail  string `json:"detail,omitempty"`
	Seconds int64  `json:"seconds,omitempty"`
}

// Internal is the code of every error that has no code of its own.
const Internal = "internal"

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
	{ErrClosed, "closed"},
	{ErrNoTimeLeft, "no_time_left"},
	{ErrTerms, "terms"},
	{ErrNotTidy, "not_tidy"},
	{workspace.ErrSandbox, "no_sandbox"},
	{ErrLaunch, "launch_failed"},
	{ErrStickBusy, "stick_busy"},
	{ErrNotAllowed, "not_allowed"},
	{folder.ErrAlreadySetUp, "not_allowed"},
	{secrets.ErrUnreadable, "key_unreadable"},
	{store.ErrDamaged, "database_damaged"},
	{store.ErrNewer, "database_newer"},
}

// ProblemOf gives err a stable code. Only refused input carries its text along.
func ProblemOf(err error) Problem {
	for _, c := range codes {
		if errors.Is(err, c.err) {
			return Problem{Code: c.code}
		}
	}
	if throttled, ok := errors.AsType[*auth.ThrottledError](err); ok {
		return Problem{Code: "throttled", Seconds: roundUp(throttled.Wait, time.Second)}
	}
	if refused, ok := errors.AsType[*invalid.Error](err); ok {
		return Problem{Code: "invalid", Field: refused.Field, Detail: refused.Detail}
	}
	return Problem{Code: Internal}
}
