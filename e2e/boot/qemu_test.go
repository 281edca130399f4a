//go:build e2e

package boot

import (
	"bufio"
	"encoding/json"
	"flag"
	"fmt"
	"image"
	"image/png"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

var machineDir = flag.String("machine", "", "the folder with what image.sh wrote")

// patience is long, as the processor is emulated: Firefox takes minutes to start.
const patience = 15 * time.Minute

// A machine is a computer with no network, seen from outside: its screen, its
// keyboard and sockets, and a root shell on a serial line.
type machine struct {
	*testing.T
	out     string // for screenshots and the console's log
	monitor line
	shell   line
}

type line struct {
	net.Conn
	*bufio.Scanner
}

func powerOn(t *testing.T) *machine {
	if *machineDir == "" {
		t.Skip("use make test-boot")
	}
	out, err := filepath.Abs("../../build/out/" + t.Name())
	m := &machine{T: t, out: out}
	m.must(err)
	m.must(os.MkdirAll(out, 0o755))
	// One emulated core, by the real clock: slower than any library's computer.
	qemu := exec.CommandContext(t.Context(), "qemu-system-x86_64", "-accel", "tcg", "-cpu", "Nehalem", "-m", "2G",
		"-nic", "none", "-display", "none", "-device", "qemu-xhci",
		"-kernel", "vmlinuz", "-initrd", "initrd.img", "-append", "root=/dev/sda rw console=ttyS0",
		"-drive", "file=disk,format=raw",
		"-audiodev", "wav,id=speakers,path=sound.wav", "-device", "intel-hda", "-device", "hda-output,audiodev=speakers",
		"-serial", "file:"+out+"/console.txt", "-serial", "unix:shell,server=on,wait=off", "-qmp", "unix:monitor,server=on,wait=off")
	qemu.Dir, qemu.Stderr = *machineDir, os.Stderr
	m.must(qemu.Start())
	t.Cleanup(func() { _ = qemu.Wait() })
	m.monitor, m.shell = m.dial("monitor"), m.dial("shell")
	m.order("qmp_capabilities", nil)
	return m
}

func (m *machine) dial(name string) line {
	var conn net.Conn
	m.await("QEMU", func() bool {
		conn, _ = net.Dial("unix", filepath.Join(*machineDir, name))
		return conn != nil
	})
	m.Cleanup(func() { _ = conn.Close() })
	return line{conn, bufio.NewScanner(conn)}
}

func (m *machine) must(err error) {
	m.Helper()
	if err != nil {
		m.Fatal(err)
	}
}

func (m *machine) await(what string, done func() bool) {
	m.Helper()
	for limit := time.Now().Add(patience); !done(); time.Sleep(500 * time.Millisecond) {
		if time.Now().After(limit) {
			m.Fatalf("gave up waiting for %s: see %s", what, m.out)
		}
	}
}

func (m *machine) read(from line) string {
	m.Helper()
	m.must(from.SetReadDeadline(time.Now().Add(patience)))
	if !from.Scan() {
		m.Fatalf("the machine has fallen silent: %v", from.Err())
	}
	return from.Text()
}

// order sends QEMU a command, and returns its answer as JSON.
func (m *machine) order(command string, arguments map[string]any) string {
	m.Helper()
	m.must(json.NewEncoder(m.monitor).Encode(struct {
		Execute   string         `json:"execute"`
		Arguments map[string]any `json:"arguments,omitempty"`
	}{command, arguments}))
	for {
		var reply struct{ Return, Error json.RawMessage }
		switch m.must(json.Unmarshal([]byte(m.read(m.monitor)), &reply)); {
		case reply.Error != nil:
			m.Fatalf("%s: %s", command, reply.Error)
		case reply.Return != nil:
			return string(reply.Return)
		}
	}
}

// awaitShell returns once the machine has started far enough for [machine.run].
func (m *machine) awaitShell() {
	m.Helper()
	for !strings.HasSuffix(m.read(m.shell), "ready") {
		continue
	}
}

// run returns what a command of root's printed.
func (m *machine) run(command string) string {
	m.Helper()
	const end = "-- end --"
	_, err := fmt.Fprintf(m.shell, "(%s) </dev/null; echo; echo %s\n", command, end)
	m.must(err)
	var lines []string
	for next := m.read(m.shell); next != end; next = m.read(m.shell) {
		lines = append(lines, next)
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}

// press presses keys in turn, by QEMU's names for them, such as "ret" or "ctrl-alt-f2".
func (m *machine) press(keys ...string) {
	m.Helper()
	for _, key := range keys {
		m.order("human-monitor-command", map[string]any{"command-line": "sendkey " + key + " 20"})
		time.Sleep(150 * time.Millisecond)
	}
}

// look returns the screen, and keeps it under name.
func (m *machine) look(name string) image.Image {
	m.Helper()
	path := filepath.Join(m.out, name+".png")
	m.order("screendump", map[string]any{"filename": path, "format": "png"})
	file, err := os.Open(path)
	m.must(err)
	defer file.Close()
	screen, err := png.Decode(file)
	m.must(err)
	return screen
}
