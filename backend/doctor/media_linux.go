package doctor

func (t Terminal) printing() Finding { return warn("none", "not checked") }

func (t Terminal) sticks() Finding { return warn("none", "not checked") }
