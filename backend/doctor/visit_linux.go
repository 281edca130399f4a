package doctor

// visitChecks are of what a patron needs for a whole visit.
func (t Terminal) visitChecks() []check {
	return []check{
		{"sound", t.sound, true}, {"reader", t.reader, true}, {"keyboard", t.keyboard, true},
		{"files", t.files, true}, {"sticks", t.sticks, true}, {"printing", t.printing, true},
	}
}
