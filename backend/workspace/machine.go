package workspace

// Machine is the computer that the kiosk runs on. Each system has its own methods.
type Machine struct {
	DataDir string // Carrel's data folder, which a patron's programs must not reach
	// Borrowed means that Carrel is only being tried out, so the account's print jobs are not its to purge.
	Borrowed bool
	// Sockets is a private folder in which the sound server, the screen reader and
	// the printers are offered to sandboxes. With "", programs get none of them.
	Sockets string
	// Offer may be nil. Any installed browser then opens links, and none is prepared.
	Offer *Offer
}

// Installed is the package's [Installed].
func (Machine) Installed() []Program { return Installed() }
