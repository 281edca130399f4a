package settings

import "strings"

// layouts is a list of XKB names.
type layouts struct{ field *[]string }

func (l layouts) String() string { return strings.Join(*l.field, ",") }
func (l layouts) kind() string   { return "text" }
func (l layouts) allowed() string {
	return "XKB names separated by commas, like us,fr,de(nodeadkeys), or empty for the machine's"
}

func (l layouts) set(text string) error {
	*l.field = strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",; ", r) })
	return nil
}
