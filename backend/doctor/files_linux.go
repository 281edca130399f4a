package doctor

func (t Terminal) files() Finding { return warn("none", "not checked") }
