package settings

import (
	"fmt"
	"strings"

	"carrel/backend/invalid"
)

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
