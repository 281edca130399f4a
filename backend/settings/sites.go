package settings

// sites is a list of host names, separated by commas.
type sites struct{ field *string }

func (s sites) String() string { return *s.field }
func (s sites) kind() string   { return "text" }
func (s sites) allowed() string {
	return "sites separated by commas, like example.org, or empty for all"
}

func (s sites) set(typed string) error { return text{field: s.field, most: 4000}.set(typed) }
