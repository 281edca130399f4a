package doctor

import "carrel/backend/folder"

// ExamineServer runs the checks that a hub has in common with a terminal: disk, clock and sources.
func ExamineServer(f *folder.Folder) []Finding {
	t := Terminal{Folder: f}
	findings := []Finding{t.disk(), t.clock(), t.sources()}
	for i, name := range []string{"disk", "clock", "sources"} {
		findings[i].Check = name
	}
	return findings
}

func (t Terminal) disk() Finding {
	const fix = "free some space; on a full disk nobody can sign in"
	free, err := freeSpace(t.Folder.Dir())
	switch {
	case err != nil:
		return warn("check the data folder", "%v", err)
	case free < lowOnDisk:
		return warn(fix, "only %d MB are free for %s", free>>20, t.Folder.Dir())
	}
	return ok("%d MB are free for %s", free>>20, t.Folder.Dir())
}
