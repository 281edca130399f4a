package hub

import (
	"errors"

	"carrel/backend/invalid"
)

// ErrNotFound matches the refusal of a name or an ID that nothing has.
var ErrNotFound = errors.New("not found")

// NotFound refuses the name of a branch, a terminal or the like. It is an [invalid.Error] too.
func NotFound(kind, name string) error {
	return missing{invalid.Field(kind, "there is no %s named %s: check it against the list", kind, invalid.Quote(name))}
}

type missing struct{ error }

func (m missing) Unwrap() []error { return []error{m.error, ErrNotFound} }
