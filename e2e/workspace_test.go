//go:build e2e

package e2e

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"carrel/e2e/rig"
)

const noTraces = "cookie= storage="

// A browsing is a terminal with two tiles: a site, and a program that leaves a daemon behind.
type browsing struct {
	*terminal
	site   *rig.Site
	logind *rig.Logind
	kiosk  *rig.Process
	daemon string // the daemon's command line, as /proc has it
}

func newBrowsing(t *testing.T, browser string) *browsing {
	t.Helper()
	b := &browsing{terminal: newTerminal(t)}
	b.site, b.logind = b.StartSite(), b.StartLogind()
	b.set("workspace.browser", browser)
	b.set("workspace.template", b.site.Template)
	seconds := fmt.Sprintf("3600.%d", rand.Uint32())
	b.daemon = "sleep\x00" + seconds + "\x00"
	b.Run("", "programs", "add", "Search", "--", b.site.URL)
	b.Run("", "programs", "add", "Daemon", "--", "sh", "-c", "echo private | xclip; trap '' TERM HUP; setsid -f sleep "+seconds)
	b.kiosk = b.Start("run")
	return b
}

// openSite returns what the site finds of earlier visits.
func (b *browsing) openSite() (traces string) {
	b.t.Helper()
	b.Click(rig.Button, "Search")
	traces = b.site.Await("loaded ")
	b.Find(rig.Button, "Home")
	b.site.AwaitKeyboard()
	return traces
}

// daemonDir returns the daemon's folder in /proc, or "".
func (b *browsing) daemonDir() string {
	files, _ := filepath.Glob("/proc/[0-9]*/cmdline")
	for _, file := range files {
		if args, _ := os.ReadFile(file); string(args) == b.daemon {
			return filepath.Dir(file)
		}
	}
	return ""
}

func (b *browsing) selected(selection string) bool {
	return b.Spawn("xclip", "-out", "-selection", selection).Wait() == 0
}

// visit signs in, finds nothing of any earlier patron's, and leaves as much as it can.
func (b *browsing) visit() {
	b.t.Helper()
	b.signIn()
	if b.daemonDir() != "" || b.selected("primary") || b.selected("clipboard") {
		b.t.Fatal("the last patron's daemon, or what they copied, is still there")
	}
	b.Click(rig.Button, "Daemon")
	b.Wait("the daemon", func() bool { return b.daemonDir() != "" })
	downloads := b.daemonDir() + "/root/home/patron/Downloads"
	if files, err := os.ReadDir(downloads); err != nil || len(files) > 0 {
		b.t.Fatalf("Downloads holds %v, %v", files, err)
	}
	if traces := b.openSite(); traces != noTraces {
		b.t.Fatalf("the site finds %q", traces)
	}

	b.site.Do("remember")
	b.Wait("the download", func() bool {
		content, _ := os.ReadFile(downloads + "/loans.bin")
		return string(content) == "overdue"
	})
	b.Spawn("sh", "-c", "echo private | xclip -selection clipboard") // its owner is outside, and survives
	b.Wait("the selections", func() bool { return b.selected("primary") && b.selected("clipboard") })
}

// runOut shortens a limit until it has ended the session.
func (b *browsing) runOut(key string, first func()) {
	b.t.Helper()
	before := strings.TrimSpace(b.Run("", "settings", "get", key))
	b.set(key, "5s")
	first()
	b.waitLocked()
	b.set(key, before)
}

func (b *browsing) waitLocked() {
	b.t.Helper()
	b.Wait("the session to end", func() bool { return b.Status().State == "locked" })
}

func (b *browsing) end(how string) {
	b.t.Helper()
	switch how {
	case "idle":
		b.runOut("idle_timeout", func() {})
	case "limit":
		b.set("warn_before", "2s") // which a shortened limit leaves for saving
		b.runOut("session_limit", func() {})
	case "away":
		b.runOut("away_limit", func() { b.Click(rig.Button, "Step away") })
	case "sign-out":
		b.Click(rig.Button, "Sign out")
		b.WaitText("Sign out now?")
		b.Click(rig.Button, "Sign out")
	case "staff":
		b.Run("", "lock")
	case "sleep":
		b.logind.WaitDelayLock()
		b.logind.Sleep()
		b.logind.Wake()
	default:
		kill := func() {
			window := b.kiosk.Member(rig.Window)
			b.kiosk.Signal(rig.Part(how), syscall.SIGKILL)
			b.Wait("a new window", func() bool { return b.kiosk.Member(rig.Window) != window })
		}
		if rig.Part(how) == rig.Guard {
			kill()
		} else {
			b.runOut("away_limit", kill) // the session is held, and nobody comes back
		}
	}
	b.wantLocked()
	b.Wait("the daemon to go without waiting for a sign-in", func() bool { return b.daemonDir() == "" })
}

func TestNextPatronFindsNothing(t *testing.T) {
	for browser, endings := range map[string][]string{
		"chromium": {"sleep", "sign-out", "limit", string(rig.Renderer), string(rig.Guard)},
		"firefox":  {"idle", "staff", "away", string(rig.Window)},
	} {
		t.Run(browser, func(t *testing.T) {
			b := newBrowsing(t, browser)
			for _, how := range endings {
				b.visit()
				t.Log("ending by", how)
				b.end(how)
			}
			b.visit()

			// Within a session the site does find its traces, in the browser that is running.
			b.Click(rig.Button, "Home")
			b.Click(rig.Button, "Search")
			if traces := b.site.Await("loaded "); traces != "cookie=reader=imogen storage=imogen" {
				t.Errorf("in the same session, the site finds %q", traces)
			}
			b.Screenshot("second-launch")
		})
	}
}

func TestTypingAndVideoKeepTheSession(t *testing.T) {
	const timeout = 8 * time.Second
	for _, browser := range []string{"chromium", "firefox"} {
		t.Run(browser, func(t *testing.T) {
			b := newBrowsing(t, browser)
			b.signIn()
			b.openSite()
			b.Screenshot("first-start")
			b.site.Do("hello")
			time.Sleep(1200 * time.Millisecond) // until the kiosk has seen those keys, or the shorter timeout warns at once
			b.set("idle_timeout", timeout.String())
			for done := lasting(timeout + time.Second); !done(); time.Sleep(time.Second) {
				b.site.Do("more")
			}
			b.wantState("active")

			b.site.Do("video")
			time.Sleep(timeout + time.Second)
			b.wantState("active")
			b.site.Do("pause")
			b.Wait("the warning", func() bool { return b.Status().State == "warning" })
			b.waitLocked()

			b.set("idle_timeout", "5m")
			b.set("video_is_activity", "off")
			b.signIn()
			b.openSite()
			b.site.Do("video")
			b.runOut("idle_timeout", func() {})
		})
	}
}

func TestProgramsCannotReachCarrel(t *testing.T) {
	term := newTerminal(t)
	bus := term.Spawn("printenv", "DBUS_SESSION_BUS_ADDRESS").Line("unix:path=")
	bus, _, _ = strings.Cut(bus, ",")
	// The script's verdict is its window's title, which the bar shows.
	const script = `found=
		test -e "$1" && found="$found data"
		test -e "$2" && found="$found bus"
		/run/carrel/carrel --data-dir "$1" status && found="$found control"
		cat /proc/[0-9]*/comm | grep -e WebKit -e keyring -e Xvfb && found="$found processes"
		dbus-send --print-reply --dest=org.freedesktop.DBus / org.freedesktop.DBus.ListNames >names
		grep ScreenSaver names && ! grep secrets names || found="$found keyring"
		env | grep -e WEBKIT -e JSC_ -e CARREL_ && found="$found variables"
		exec xterm -T "Reached:${found:- nothing}" -e sleep 600`
	term.Run("", "programs", "add", "Look", "--", "sh", "-c", strings.ReplaceAll(script, "\t", ""), "sh", term.DataDir, bus)
	term.Start("run")
	term.signIn()
	term.Click(rig.Button, "Look")
	if tree := term.WaitText("Reached:"); !tree.Contains("Reached: nothing") {
		t.Errorf("a program reaches too much:\n%s", tree)
	}
}
