package doctor

func (t Terminal) keyboard() Finding { return warn("none", "not checked") }
