package workspace

// FileManager returns the program that shows a patron their files, if one is installed.
func (Machine) FileManager() (Program, bool) { return Program{}, false }
