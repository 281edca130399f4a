package settings

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

const mostLayouts = 12

// layoutName is the form of a name. Whether this machine has the layout is not
// checked, as stored settings must stay readable on one that lacks it.
var layoutName = regexp.MustCompile(`^[a-zA-Z][\w-]{0,31}(\(\w[\w-]{0,47}\))?$`)

// layouts is a list of XKB names.
type layouts struct{ field *[]string }

func (l layouts) String() string { return strings.Join(*l.field, ",") }
func (l layouts) kind() string   { return "text" }
func (l layouts) allowed() string {
	return "XKB names separated by commas, like us,fr,de(nodeadkeys), or empty for the machine's"
}

func (l layouts) set(text string) error {
	var names []string
	for _, name := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",; ", r) }) {
		switch {
		case !layoutName.MatchString(name):
			return fmt.Errorf("has %.40q, which is not an XKB name: write names like us, fr or de(nodeadkeys)", name)
		case slices.Contains(names, name):
			return fmt.Errorf("names %s twice: take one out", name)
		case len(names) == mostLayouts:
			return fmt.Errorf("has too many layouts: choose up to %d", mostLayouts)
		}
		names = append(names, name)
	}
	*l.field = names
	return nil
}
