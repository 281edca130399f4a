package settings

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"golang.org/x/text/unicode/norm"

	"carrel/backend/invalid"
)

// plain evens out the ways of typing a number and its unit.
func plain(typed string) string {
	return strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(typed))), " ")
}

// text is one line.
type text struct {
	field *string
	most  int
}

func (t text) String() string  { return *t.field }
func (t text) kind() string    { return "text" }
func (t text) allowed() string { return fmt.Sprintf("up to %d characters", t.most) }

func (t text) set(s string) error {
	if err := invalid.Line(s, t.most); err != nil {
		return err
	}
	*t.field = s
	return nil
}

// paragraph is text that may hold line breaks.
type paragraph text

func (p paragraph) String() string  { return *p.field }
func (p paragraph) kind() string    { return "paragraph" }
func (p paragraph) allowed() string { return text(p).allowed() }

func (p paragraph) set(s string) error {
	s = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\t", " ").Replace(s)
	if err := invalid.Line(strings.ReplaceAll(s, "\n", " "), p.most); err != nil {
		return err
	}
	*p.field = s
	return nil
}

// path names a file or folder in full, or is empty.
type path struct{ field *string }

func (p path) String() string  { return *p.field }
func (p path) kind() string    { return "text" }
func (p path) allowed() string { return "a full path, or empty" }

func (p path) set(s string) error {
	if s != "" && !filepath.IsAbs(s) {
		return errors.New("is not a full path: give it from the root, like /srv/carrel")
	}
	return text{field: p.field, most: 1000}.set(s)
}
