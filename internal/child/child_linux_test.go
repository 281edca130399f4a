package child

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestAConfinedProgramSeesNothingOfTheAccounts(t *testing.T) {
	t.Setenv("DISPLAY", ":7")
	private := t.TempDir()
	network, _ := os.Readlink("/proc/self/ns/net")
	said, err := Confined(nil, "sh", "-c", `touch ~/file && ! touch /usr/file 2>/dev/null && ! test -e "$0" && echo "display=$DISPLAY" && readlink /proc/self/ns/net`, private).CombinedOutput()
	if err != nil || !strings.HasPrefix(string(said), "display=\nnet:") || strings.Contains(string(said), network) {
		t.Fatalf("%v: %s", err, said)
	}
}

func TestAwaitGivesTheLastWords(t *testing.T) {
	p, err := Start("server", exec.Command("sh", "-c", "echo no card >&2; exit 3"), func() {})
	if err != nil {
		t.Fatal(err)
	}
	if err := p.Await(func() bool { return false }); err == nil || err.Error() != "server ended with exit status 3: no card" {
		t.Fatalf("err = %v", err)
	}
}

func TestStopEndsAllThatAConfinedProgramStarted(t *testing.T) {
	alive, held, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer alive.Close()
	cmd := Confined(nil, "sh", "-c", "setsid -f sleep 60; echo >&3; sleep 60")
	cmd.ExtraFiles = []*os.File{held}
	p, err := Start("server", cmd, func() {})
	if _ = held.Close(); err != nil {
		t.Fatal(err)
	}
	if _, err := alive.Read(make([]byte, 1)); err != nil {
		t.Fatal(err)
	}
	p.Stop()
	_ = alive.SetReadDeadline(time.Now().Add(10 * time.Second))
	if _, err := alive.Read(make([]byte, 1)); !errors.Is(err, io.EOF) {
		t.Fatalf("a process is left: %v", err)
	}
}

func TestAwaitWaitsLongerForAProgramThatWorks(t *testing.T) {
	for step, want := range []time.Duration{startPatience, mostPatiences * startPatience} {
		synctest.Test(t, func(t *testing.T) {
			start, used := time.Now(), 0
			err := new(Process).await(func() bool { return false }, func() string { used += step; return strconv.Itoa(used) })
			if err == nil || time.Since(start) != want {
				t.Errorf("%v after %v, want %v", err, time.Since(start), want)
			}
		})
	}
}
