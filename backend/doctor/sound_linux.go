package doctor

func (t Terminal) sound() Finding { return warn("none", "not checked") }

func (t Terminal) reader() Finding { return warn("none", "not checked") }
