package workspace

import (
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/godbus/dbus/v5"
)

// TestMain also plays the parts that the tests need inside a sandbox.
func TestMain(m *testing.M) {
	var err error
	switch os.Args[min(1, len(os.Args)-1)] {
	case "sandbox":
		err = Serve()
	case "open":
		err = openAndWait(os.Getenv("MARK"))
	case "take":
		err = takeMemory(os.Args[2])
	case "dial":
		_, err = net.Dial("unix", os.Args[2])
	case "inhibit":
		err = inhibitUntilKilled(os.Args[2])
	default:
		_ = os.Setenv("CUPS_SERVER", "/nonexistent/cups.sock")
		_ = os.Unsetenv("DISPLAY")
		os.Exit(m.Run())
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func inhibitUntilKilled(reason string) error {
	bus, err := dbus.SessionBus()
	if err != nil {
		return err
	}
	if err := bus.Object(screenSaverName, "/ScreenSaver").Call(screenSaverName+".Inhibit", 0, "test", reason).Err; err != nil {
		return err
	}
	if err := os.WriteFile("player", []byte(strconv.Itoa(os.Getpid())), 0o600); err != nil {
		return err
	}
	time.Sleep(time.Hour)
	return nil
}

const testSize = 16 << 20

func openSpace(t *testing.T, m Machine, template string) Space {
	t.Helper()
	s, err := m.Open(Config{Size: testSize, Template: template})
	must(t, err)
	t.Cleanup(func() { must(t, s.Close()) })
	return s
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func shell(script string) Program { return Program{Command: []string{"sh", "-c", script}} }

// holds runs a script inside to its end, however slow the machine is, and wants it to succeed.
func holds(t *testing.T, s Space, script string) {
	t.Helper()
	marker := strconv.FormatInt(time.Now().UnixNano(), 10)
	must(t, s.Launch(shell(fmt.Sprintf("(%s) >/var/tmp/said 2>&1; echo $? >/var/tmp/%s", script, marker))))
	var err error
	eventually(t, script, func() bool {
		err = s.Launch(shell(fmt.Sprintf("echo status $(cat /var/tmp/%s /var/tmp/said); exit 1", marker)))
		return err != nil && !strings.Contains(err.Error(), marker)
	})
	if !strings.Contains(err.Error(), ": status 0") {
		t.Errorf("%s: %v", script, err)
	}
}

func eventually(t *testing.T, what string, done func() bool) {
	t.Helper()
	for limit := time.Now().Add(20 * time.Second); !done(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(limit) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

// processWith returns the id of a process with this argument, or 0.
func processWith(arg string) (pid int) {
	files, _ := filepath.Glob("/proc/[0-9]*/cmdline")
	for _, file := range files {
		if args, _ := os.ReadFile(file); strings.Contains(string(args), "\x00"+arg+"\x00") {
			pid, _ = strconv.Atoi(filepath.Base(filepath.Dir(file)))
		}
	}
	return pid
}

func TestCloseTakesDaemonsAndFiles(t *testing.T) {
	s, mark := openSpace(t, Machine{}, ""), fmt.Sprintf("600.%d", os.Getpid())
	holds(t, s, "touch ~/letter /tmp/letter; trap '' TERM HUP; setsid -f sleep "+mark)
	holds(t, s, "test -e ~/letter")
	eventually(t, "the daemon", func() bool { return processWith(mark) != 0 })
	if !s.Owns(processWith(mark)) || s.Owns(os.Getpid()) || s.Owns(0) {
		t.Error("the space is wrong about which processes are its own")
	}
	must(t, s.Close())
	if processWith(mark) != 0 {
		t.Error("the daemon outlived Close")
	}
	if err := s.Launch(shell("true")); !errors.Is(err, errClosed) {
		t.Errorf("Launch after Close = %v", err)
	}
	holds(t, openSpace(t, Machine{}, ""), "test ! -e ~/letter -a ! -e /tmp/letter")
}

func TestWhatProgramsCanAndCannotDo(t *testing.T) {
	t.Setenv("JSC_useJIT", "0")
	t.Setenv("LC_PAPER", "C")
	data := t.TempDir()
	s := openSpace(t, Machine{DataDir: data}, "")
	for _, script := range []string{
		"test ! -e " + data,
		fmt.Sprintf("! grep -qsa -- '-test[.]' /proc/[0-9]*/cmdline && test $(readlink /proc/self/ns/pid) != '%s'", ownNamespace(t)),
		`test -z "$JSC_useJIT" -a "$LC_PAPER" = C`,
		`grep -q 'CapEff:.0*$' /proc/self/status`,
		"test ! -e /proc/self/fd/4 && ! readlink /proc/$$/fd/3 | grep socket",
		"for d in / /usr /etc /opt /dev /run /var /home; do test ! -w $d || exit 1; done",
		"for d in ~ /tmp /var/tmp /dev/shm; do head -c 8M /dev/zero >$d/a && ! head -c 9M /dev/zero >$d/b && rm $d/a $d/b || exit 1; done",
		"test -d ~/Downloads -a -S " + busSocket,
	} {
		holds(t, s, script)
	}
}

func ownNamespace(t *testing.T) string {
	name, err := os.Readlink("/proc/self/ns/pid")
	must(t, err)
	return name
}

func TestAbstractSocketsOfTheMachineAreOutOfReach(t *testing.T) {
	name := fmt.Sprintf("carrel-test-%d", os.Getpid())
	listener, err := net.Listen("unix", "@"+name)
	must(t, err)
	defer listener.Close()
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", "unix:abstract="+name)
	if !canScopeSockets() {
		if _, err := (Machine{}).Open(Config{Size: testSize}); !errors.Is(err, ErrSandbox) {
			t.Fatalf("Open = %v, want a refusal", err)
		}
		return
	}
	must(t, exec.Command(os.Args[0], "dial", "@"+name).Run())
	holds(t, openSpace(t, Machine{}, ""), ownBinary+" dial @"+name+" 2>&1 | grep 'not permitted'")
}

func TestDataFolderIsMaskedInsideAMountedFolder(t *testing.T) {
	stick := t.TempDir()
	defer func(usual []string) { removable = usual }(removable)
	removable = []string{stick}
	data := filepath.Join(stick, "library", "data")
	must(t, os.MkdirAll(data, 0o700))
	must(t, os.WriteFile(filepath.Join(data, "carrel.db"), nil, 0o600))
	link := filepath.Join(t.TempDir(), "link")
	must(t, os.Symlink(data, link))

	s := openSpace(t, Machine{DataDir: link}, stick)
	holds(t, s, "cd "+stick+" && touch essay && ! mv library moved && ! touch library/data/new")
	holds(t, s, "test -d ~/library && ! find ~ /run/carrel "+stick+" -name carrel.db | grep .")
	_, err := os.Stat(filepath.Join(stick, "essay"))
	must(t, err)
}

func TestHomeIsAWritableCopyOfTheTemplate(t *testing.T) {
	template := t.TempDir()
	must(t, os.WriteFile(filepath.Join(template, "welcome"), []byte("hello"), 0o400))
	must(t, os.Symlink("welcome", filepath.Join(template, "link")))
	must(t, os.Symlink("host-12", filepath.Join(template, "SingletonLock")))
	holds(t, openSpace(t, Machine{}, template), "grep hello link && echo changed >welcome && test ! -L SingletonLock")
	holds(t, openSpace(t, Machine{}, template), "grep hello welcome")
}

func TestOpenSaysWhyItFails(t *testing.T) {
	want := func(template, text string) {
		t.Helper()
		if _, err := (Machine{}).Open(Config{Size: testSize, Template: template}); !errors.Is(err, ErrSandbox) || !strings.Contains(err.Error(), text) {
			t.Errorf("Open = %v, want %q", err, text)
		}
	}
	dir := t.TempDir()
	want(dir+"/absent", "change workspace.template")
	must(t, os.WriteFile(dir+"/large", make([]byte, testSize+1), 0o600))
	want(dir, "fits in workspace.size")
	must(t, os.WriteFile(dir+"/bwrap", []byte("#!/bin/sh\necho 'bwrap: setting up uid map: Permission denied' >&2; exit 1"), 0o700))
	t.Setenv("PATH", dir+":"+os.Getenv("PATH"))
	want("", "user namespaces")
	t.Setenv("PATH", "")
	want("", "install the package bubblewrap")
}

func TestLaunchReportsAQuickFailure(t *testing.T) {
	s := openSpace(t, Machine{}, "")
	for text, p := range map[string]Program{
		"exit status 3: no licence": shell("echo no licence >&2; exit 3"),
		"install it under /usr":     {Command: []string{"no-such-program"}},
	} {
		if err := s.Launch(p); err == nil || errors.Is(err, ErrSandbox) || !strings.Contains(err.Error(), text) {
			t.Errorf("Launch = %v, want %q", err, text)
		}
	}
}

func TestSandboxThatDiesIsReplaced(t *testing.T) {
	s := openSpace(t, Machine{}, "")
	_ = s.Launch(shell("touch old; kill -9 $PPID")) // the answer is lost with the sandbox
	<-s.(*space).box.Load().severed
	holds(t, s, "test ! -e old")
}

func TestOnlyALivingPlayersVideoCounts(t *testing.T) {
	s := openSpace(t, Machine{}, "")
	play := func(reason string) {
		holds(t, s, "rm -f player; "+ownBinary+" inhibit '"+reason+"' & until test -s player; do sleep 0.02; done")
	}
	if play("audio-playing"); s.Playing() {
		t.Error("sound counts as a video")
	}
	play("Video Wake Lock")
	eventually(t, "the video to count", s.Playing)
	holds(t, s, "kill -9 $(cat player)")
	eventually(t, "the video to lapse", func() bool { return !s.Playing() })
}
