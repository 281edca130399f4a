package problem

import (
	"cmp"
	"fmt"
)

// An Error is a problem as an error: one that has crossed from another process, or that carries its own code.
type Error struct {
	Problem
	text string // of a sentinel, which is for the log alone
}

// New returns a sentinel error that carries its code.
func New(code, text string) error { return &Error{Problem{Code: code}, text} }

// Refuse returns an error whose text goes along with its code.
func Refuse(code, format string, args ...any) error {
	return &Error{Problem: Problem{Code: code, Detail: fmt.Sprintf(format, args...)}}
}

func (e *Error) Error() string { return cmp.Or(e.text, e.Detail, e.Code) }

// Is matches the errors that have the same code, so that a sentinel is still itself after a crossing.
func (e *Error) Is(target error) bool {
	if other, ok := target.(*Error); ok {
		return other.Code == e.Code
	}
	for _, c := range codes {
		if c.err == target {
			return c.code == e.Code && e.text == ""
		}
	}
	return false
}
