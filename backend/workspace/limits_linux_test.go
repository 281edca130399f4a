package workspace

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"golang.org/x/sys/unix"
)

const mb = 1 << 20

// takeMemory fills so many megabytes, and keeps them for a minute.
func takeMemory(megabytes string) error {
	n, err := strconv.Atoi(megabytes)
	for i := 0; i < n && err == nil; i++ {
		_, err = unix.Mmap(-1, 0, mb, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANONYMOUS|unix.MAP_POPULATE)
	}
	time.Sleep(time.Minute)
	return err
}

func openLimited(t *testing.T, config Config) Space {
	t.Helper()
	s, err := Machine{}.Open(config)
	must(t, err)
	t.Cleanup(func() { must(t, s.Close()) })
	return s
}

func TestAutoLeavesTheKioskItsShare(t *testing.T) {
	for machine, want := range map[int64]int64{1024: 512, 2048: 1024, 3072: 2048, 4096: 3072, 16384: 12288} {
		if got := limitsFor(Config{}, machine*mb).Memory; got != want*mb {
			t.Errorf("of %d MB, programs get %d, want %d", machine, got/mb, want)
		}
	}
}

func TestGreedyProgramIsEndedAndCounted(t *testing.T) {
	s := openLimited(t, Config{Size: testSize, Memory: 256 * mb})
	holds(t, s, ownBinary+" take 40 & echo $! >editor")
	holds(t, s, ownBinary+" take 400; test $? = 137")
	eventually(t, "the eviction to count", func() bool { return s.(Inspector).Evictions() > 0 })
	holds(t, s, "kill -0 $(cat editor)")
}

func TestDownloadFindsTheFolderFullFirst(t *testing.T) {
	s := openLimited(t, Config{Size: 1024 * mb, Memory: 128 * mb})
	holds(t, s, "head -c 100M /dev/zero 2>&1 >film; test $? = 1")
	if n := s.(Inspector).Evictions(); n != 0 {
		t.Errorf("%d programs were ended", n)
	}
	holds(t, s, ownBinary+" take 70; test $? = 137") // the film counts
}

func TestProgramsAreDemotedAndTheHelperIsNot(t *testing.T) {
	s := openSpace(t, Machine{}, "")
	for _, script := range []string{
		`test $(nice) = 19 -o $(nice) = $(($(cut -d' ' -f19 /proc/$PPID/stat) + 10))`,
		`test $(cat /proc/self/oom_score_adj) = $(($(cat /proc/$PPID/oom_score_adj) + 100))`,
		`grep 'processes *2048 *2048' /proc/self/limits && ! grep 'processes *2048 ' /proc/$PPID/limits`,
	} {
		holds(t, s, script)
	}
	err := s.Launch(Program{Command: []string{"ls", "/$HOME; *"}})
	if err == nil || !strings.HasPrefix(err.Error(), "ls ended") || !strings.Contains(err.Error(), "/$HOME; *") {
		t.Errorf("Launch = %v, want the program's own name and argument", err)
	}
}

// fakeSystemd puts a script in the place of systemd-run, and returns the file that lists its calls.
func fakeSystemd(t *testing.T, script string) (calls string) {
	dir := t.TempDir()
	must(t, os.Mkdir(dir+"/systemd", 0o700))
	must(t, os.WriteFile(dir+"/systemd/private", nil, 0o600))
	script = fmt.Sprintf("#!/bin/sh\necho \"bus=$DBUS_SESSION_BUS_ADDRESS $*\" >>$XDG_RUNTIME_DIR/calls\n%s\nuntil [ $1 = -- ]; do shift; done; shift; exec \"$@\"", script)
	must(t, os.WriteFile(dir+"/systemd-run", []byte(script), 0o700))
	t.Setenv("XDG_RUNTIME_DIR", dir)
	t.Setenv("PATH", dir+":"+os.Getenv("PATH"))
	return dir + "/calls"
}

func TestSandboxStartsWhateverSystemdDoes(t *testing.T) {
	for name, c := range map[string]struct {
		script, shortfall string
		calls             int
	}{
		"no controllers": {"", "no cgroup controller for memory, pids, cpu", 1},
		"too old":        {`case "$*" in *OOMPolicy*) echo Unknown assignment: OOMPolicy=continue; exit 1; esac`, "no cgroup controller", 2},
		"refuses":        {"echo Access denied; exit 1", "Access denied", 1},
		"hangs":          {"exec sleep 60", "systemd-run did not answer", 1},
	} {
		t.Run(name, func(t *testing.T) {
			file := fakeSystemd(t, c.script)
			s := openLimited(t, Config{Size: testSize, Memory: 256 * mb})
			holds(t, s, "test $XDG_RUNTIME_DIR = "+runtimeDir+" -a $DBUS_SESSION_BUS_ADDRESS = unix:path="+busSocket)
			if got := s.(Limited).Limits(); got.Cgroup != "" || !strings.Contains(got.Shortfall, c.shortfall) {
				t.Errorf("limits = %+v", got)
			}
			calls, err := os.ReadFile(file)
			must(t, err)
			for _, want := range []string{"bus= --user --scope", "MemoryMax=268435456 ", "MemorySwapMax=0 ", "TasksMax=2304 ", "CPUWeight=20 "} {
				if strings.Count(string(calls), want) != c.calls {
					t.Errorf("want %q %d times in:\n%s", want, c.calls, calls)
				}
			}
		})
	}
}

func files(contents map[string]string) fstest.MapFS {
	root := fstest.MapFS{}
	for name, text := range contents {
		root[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return root
}

func TestOnlyControllersThatAreSetCount(t *testing.T) {
	const scope = "sys/fs/cgroup/app.slice/" + scopePrefix + "A.scope/"
	root := files(map[string]string{
		"proc/7/cgroup": "1:cpu:/\n0::/app.slice/" + scopePrefix + "A.scope\n", "proc/8/cgroup": "0::/session-1.scope\n",
		scope + "memory.max": "4096\n", scope + "pids.max": "max\n",
	})
	if got := (Limits{}).withScope(root, scopeOf(root, 7)); got.Cgroup != "memory" || !strings.HasSuffix(got.Shortfall, "for pids, cpu") {
		t.Errorf("limits = %+v", got)
	}
	if got := scopeOf(root, 8); got != "" {
		t.Errorf("the kiosk's own cgroup passes for the scope %q", got)
	}
}

func FuzzScopeOf(f *testing.F) {
	f.Add("0::/a/" + scopePrefix + "A.scope\n")
	f.Add("0::/../" + scopePrefix)
	f.Fuzz(func(t *testing.T, groups string) {
		scope := scopeOf(files(map[string]string{"proc/1/cgroup": groups}), 1)
		if scope != "" && (strings.Contains(scope, "/../") || !strings.Contains(scope, "/"+scopePrefix)) {
			t.Errorf("scope = %q", scope)
		}
	})
}

func TestProgramWithAllItsTasksLeavesTheHelperSome(t *testing.T) {
	if os.Getuid() == 0 {
		t.Skip("the kernel does not count root's processes")
	}
	s := openSpace(t, Machine{}, "")
	holds(t, s, "true")
	// The shell ends at the first fork that is refused.
	must(t, s.Launch(shell(fmt.Sprintf("sleep 1.2; trap '>full' EXIT; i=0; while [ $((i += 1)) -le %d ]; do sleep 60 & done; trap - EXIT", mostTasks+100))))
	wantContents(t, s, Contents{Programs: true, Files: true})
}
