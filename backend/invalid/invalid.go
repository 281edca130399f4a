// Package invalid describes input that was refused, for whoever typed it.
package invalid

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Error names the refused field, the cause and the fix. It never holds a secret.
type Error struct {
	Field  string // a setting's key, or a form's field
	Detail string
}

func (e *Error) Error() string { return e.Detail }

// Field returns an [*Error] for field.
func Field(field, format string, args ...any) error {
	return &Error{Field: field, Detail: fmt.Sprintf(format, args...)}
}

// Quote returns text as it should be repeated in a message: quoted, and cut short.
func Quote(text string) string {
	const most = 40
	if utf8.RuneCountInString(text) > most {
		return fmt.Sprintf("%.*q…", most, text)
	}
	return fmt.Sprintf("%q", text)
}

// Line reports what keeps text from being one printable line of at most
// limit characters, as the end of a sentence about it.
func Line(text string, limit int) error {
	switch {
	case !utf8.ValidString(text):
		return fmt.Errorf("is not UTF-8 text: type it again, in at most %d characters", limit)
	case strings.ContainsFunc(text, unicode.IsControl):
		return fmt.Errorf("holds a line break or a control character: use plain text of at most %d characters", limit)
	case utf8.RuneCountInString(text) > limit:
		return fmt.Errorf("is too long: use at most %d characters", limit)
	}
	return nil
}
