package workspace

// Contents is what would be lost if a space were closed now.
type Contents struct {
	Programs bool // some are running
	Files    bool // the patron has saved or downloaded some
}

// An Inspector is a [Space] that can say what is going on in it.
type Inspector interface {
	// Contents may take seconds on a busy machine.
	Contents() (Contents, error)
	// Evictions counts the programs and tabs that were ended for taking too
	// much memory. It never blocks.
	Evictions() int
}
