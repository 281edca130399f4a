package workspace

func (p *plan) addInputMethod() {}

// startInputMethod returns the processes that it has started, which are not the patron's.
func (in *Inside) startInputMethod() (pids []int) { return nil }
