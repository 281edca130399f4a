package workspace

// Machine is the computer that the kiosk runs on. Each system has its own methods.
type Machine struct {
	DataDir string // Carrel's data folder, which a patron's programs must not reach
	// Borrowed means that Carrel is only being tried out, so the account's print jobs are not its to purge.
	Borrowed bool
}

// Installed is the package's [Installed].
func (Machine) Installed() []Program { return Installed() }
