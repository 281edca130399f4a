package workspace

// Limits is what keeps a space's programs from starving the kiosk.
type Limits struct {
	Machine int64 // the bytes of memory that the computer has
	Memory  int64 // the most that programs and files may take together
	Folder  int64 // the most that the home may hold, and each temporary folder
	Tasks   int   // the most processes and threads; 0 for no limit

	// Cgroup names the kernel's controllers that enforce these, out of memory,
	// pids and cpu, with commas between. Priorities and a watchdog apply in any case.
	Cgroup string
	// Shortfall says why a controller is missing from Cgroup. It is "" if none is.
	Shortfall string
}

// A Limited is a [Space] whose programs have limits.
type Limited interface {
	Limits() Limits
}
