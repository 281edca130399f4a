package workspace

import (
	"io/fs"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// AwaitEviction returns once a process has been ended for want of memory. Each is told once.
func (in *Inside) AwaitEviction(_ bool, _ *bool) error {
	<-in.evicted
	return nil
}

// watchMemory runs the watchdog for as long as the sandbox lasts.
func (in *Inside) watchMemory(limit int64) {
	dog := watchdog{
		limit: limit, proc: os.DirFS("/proc"), programs: in.programs,
		stored: func() (int64, int64) {
			return bytesIn(patronHome) + bytesIn("/tmp") + bytesIn("/var/tmp"), bytesIn("/dev/shm")
		},
		kill: func(pid int) error { return unix.Kill(pid, unix.SIGKILL) },
	}
	root := os.DirFS("/")
	kernel := newKernelKills(root, scopeOf(root, os.Getpid()))
	for {
		found, evicted, rest := dog.look()
		evictions := kernel.since(found)
		if evicted {
			evictions++
		}
		for range evictions {
			select {
			case in.evicted <- struct{}{}:
			default: // a kiosk that has stopped listening must not stop the watchdog
			}
		}
		select {
		case <-time.After(rest):
		case <-in.launched:
		}
	}
}

func bytesIn(mount string) int64 {
	var size unix.Statfs_t
	_ = unix.Statfs(mount, &size) // the mounts cannot go away
	return int64((size.Blocks - size.Bfree) * uint64(size.Bsize))
}

// kernelKills follows what the kernel's OOM killer does to the sandbox. A
// cgroup has its own count. Otherwise there is only the machine's, and a kill
// is taken for the sandbox's if one of its processes goes by the look after.
type kernelKills struct {
	root      fs.FS
	file      string
	total     int64
	unclaimed int // of the last look's kills
	programs  []process
}

const machinesKills = "proc/vmstat"

func newKernelKills(root fs.FS, scope string) *kernelKills {
	k := &kernelKills{root: root, file: scope + "/memory.events"}
	if _, err := fs.Stat(root, k.file); err != nil {
		k.file = machinesKills
	}
	k.total = k.read()
	return k
}

func (k *kernelKills) read() int64 {
	counts, _ := fs.ReadFile(k.root, k.file)
	return max(k.total, figure(string(counts), "oom_kill "))
}

// since returns the number of kills since the last call, given the processes that are left.
func (k *kernelKills) since(programs []process) int {
	total := k.read()
	fresh := int(total - k.total)
	if k.total = total; k.file != machinesKills {
		return fresh
	}
	gone := 0
	for _, p := range k.programs {
		if !hasProcess(programs, p.pid) {
			gone++
		}
	}
	ours := min(gone, k.unclaimed+fresh)
	k.programs, k.unclaimed = programs, min(fresh, k.unclaimed+fresh-ours)
	return ours
}
