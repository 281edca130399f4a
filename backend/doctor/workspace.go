package doctor

import (
	"fmt"

	"carrel/backend/workspace"
)

// leastForKiosk is the memory that Carrel, the X server and the system need beside a patron's programs.
const leastForKiosk = 512 << 20

// A trial is what came of opening a workspace and closing it again.
type trial struct {
	limits workspace.Limits // zero on a system that has none
	err    error
}

func (t Terminal) tryWorkspace() (result trial) {
	s, err := t.settingsInForce()
	if err != nil {
		return trial{err: err}
	}
	space, err := t.Open(s.Workspace())
	if err != nil {
		return trial{err: err}
	}
	if limited, is := space.(workspace.Limited); is {
		result.limits = limited.Limits()
	}
	result.err = space.Close()
	return result
}

func (t trial) sandbox() Finding {
	if t.err != nil {
		return fail("do as the message says; until then patrons cannot open programs", "%v", t.err)
	}
	return ok("a patron's workspace starts and ends")
}

func (t trial) limitsInForce() Finding {
	l := t.limits
	switch {
	case t.err != nil:
		return warn("mend the sandbox first", "not checked")
	case l.Memory == 0:
		return warn("give the computer memory to spare", "programs run at a low priority, but their memory and processes have no limit")
	}
	means, tasks := "priorities and a watchdog", "any number of"
	if l.Cgroup != "" {
		means = fmt.Sprintf("cgroups (%s), %s", l.Cgroup, means)
	}
	if l.Tasks > 0 {
		tasks = fmt.Sprint(l.Tasks)
	}
	detail := fmt.Sprintf("%s hold a session to %d of the machine's %d MB, with %d MB of files in a folder, and %s processes and threads",
		means, l.Memory>>20, l.Machine>>20, l.Folder>>20, tasks)
	switch {
	case l.Machine-l.Memory < leastForKiosk:
		return warn("lower workspace.memory, or add memory", "%s; that leaves too little for the kiosk", detail)
	case l.Shortfall != "":
		return warn("run Carrel in an ordinary account's login session, under systemd 252 or later with cgroup v2, as `sudo carrel kiosk enable` arranges",
			"%s; %s", detail, l.Shortfall)
	}
	return ok("%s", detail)
}
