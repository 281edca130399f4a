package kiosk

import "carrel/backend/internal/problem"

// A Problem is a refusal, fault or advisory in the form that the page translates.
type Problem problem.Problem

// Internal is the code of every error that has no code of its own.
const Internal = problem.Internal

// ErrNotAllowed refuses a call that the present view does not offer, or whose session has ended.
var ErrNotAllowed = problem.ErrNotAllowed

// ProblemOf gives err a stable code. Only refused input carries its text along.
func ProblemOf(err error) Problem { return Problem(problem.Of(err)) }
