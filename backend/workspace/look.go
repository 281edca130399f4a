package workspace

// A Look is how a patron has chosen to see the screen.
type Look struct {
	Language     string // such as "fr"
	LargeText    bool
	HighContrast bool
}

// A Styler is a [Space] whose programs can follow a patron's look.
type Styler interface {
	// SetLook applies to the programs that start from now on. It never blocks.
	SetLook(Look)
}
