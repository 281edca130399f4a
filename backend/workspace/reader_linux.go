package workspace

func (p *plan) addAccessibility(Machine) { p.env = append(p.env, "NO_AT_BRIDGE=1") }
