package settings

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"carrel/backend/invalid"
)

// list is some of a few words, in the order given.
type list struct {
	field      *[]string
	among      []string
	canBeEmpty bool
}

func (l list) kind() string { return "text" }

func (l list) String() string {
	if len(*l.field) == 0 {
		return "none"
	}
	return strings.Join(*l.field, ",")
}

func (l list) allowed() string {
	if l.canBeEmpty {
		return fmt.Sprintf("%s to %s, separated by commas, or none", l.among[0], l.among[len(l.among)-1])
	}
	return "any of " + strings.Join(l.among, ", ") + ", separated by commas"
}

func (l list) set(text string) error {
	words := strings.FieldsFunc(plain(text), func(r rune) bool { return strings.ContainsRune(",; ", r) })
	if l.canBeEmpty && (len(words) == 0 || slices.Equal(words, []string{"none"})) {
		*l.field = nil
		return nil
	}
	for i, word := range words {
		if !slices.Contains(l.among, word) || slices.Contains(words[:i], word) {
			return fmt.Errorf("cannot have %s there: use %s", invalid.Quote(word), l.allowed())
		}
	}
	if len(words) == 0 {
		return fmt.Errorf("is empty: use %s", l.allowed())
	}
	*l.field = words
	return nil
}

// pattern is text of a certain form.
type pattern struct {
	field         *string
	form, inWords string
}

func (p pattern) String() string  { return *p.field }
func (p pattern) kind() string    { return "text" }
func (p pattern) allowed() string { return p.inWords }

func (p pattern) set(text string) error {
	if !regexp.MustCompile(`^(?:`+p.form+`)$`).MatchString(text) || invalid.Line(text, 2000) != nil {
		return fmt.Errorf("is not in the right form: use %s", p.inWords)
	}
	*p.field = text
	return nil
}

// parsed is a value that another package reads and prints.
type parsed[T fmt.Stringer] struct {
	field   *T
	parse   func(string) (T, error)
	inWords string
}

func (p parsed[T]) String() string  { return (*p.field).String() }
func (p parsed[T]) kind() string    { return "text" }
func (p parsed[T]) allowed() string { return p.inWords }

func (p parsed[T]) set(text string) error {
	value, err := p.parse(plain(text))
	if err != nil {
		return fmt.Errorf("%w (allowed: %s)", err, p.inWords)
	}
	*p.field = value
	return nil
}

// Saved stands for a secret, in the database and in [Settings]. The secret itself is in the keyring.
const Saved = "(saved)"

// secret is a password. It is taken exactly as typed, and never repeated in a message.
type secret struct{ field *string }

func (s secret) String() string        { return *s.field }
func (s secret) kind() string          { return "secret" }
func (s secret) allowed() string       { return line(s.field).allowed() }
func (s secret) set(text string) error { return line(s.field).set(text) }
