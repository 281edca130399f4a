//go:build e2e

package e2e

import (
	"bytes"
	"fmt"
	"image"
	"os"
	"strings"
	"syscall"
	"testing"
	"time"

	"carrel/e2e/rig"
)

var parts = []rig.Part{rig.Renderer, rig.Window, rig.Guard}

// faultyTerminal has two monitors and short sessions, and shows the login view.
func faultyTerminal(t *testing.T) (*terminal, *rig.Process) {
	t.Helper()
	term := watchedTerminal(t)
	term.twoMonitors()
	term.shortSessions()
	kiosk := term.Start("run")
	term.see(seeLogin)
	return term, kiosk
}

// kill kills a part, and follows the screen to the next login view.
func (term *terminal) kill(kiosk *rig.Process, part rig.Part) {
	term.t.Helper()
	old := kiosk.Members()
	kiosk.Signal(part, syscall.SIGKILL)
	died := time.Now()
	term.seeBy(died.Add(afterDeath), onMain, seeCover) // not the login view, which may be a dead one
	term.seeHiddenBy(died.Add(afterDeath))
	term.wantRecovery(kiosk, old, died)
}

// hangInSession stops a part so late that the deadline comes before anyone notices.
func (term *terminal) hangInSession(kiosk *rig.Process, part rig.Part, showing sight) {
	term.t.Helper()
	old := kiosk.Members()
	deadline := term.lastInput()
	term.seeOnly(onMain, lasting(shortIdle-time.Second), showing)
	if showing == seeHome { // beside the bar, other monitors are blank anyway
		term.seeBy(time.Now(), onSecond, seeOther)
	}
	kiosk.Signal(part, syscall.SIGSTOP)
	hung := time.Now()
	term.seeHiddenBy(deadline.Add(afterDeadline))
	term.t.Logf("with the %s stopped, the screen was hidden %v after the deadline", part, time.Since(deadline).Round(time.Millisecond))
	term.wantRecovery(kiosk, old, hung)
}

func (term *terminal) hangLocked(kiosk *rig.Process, part rig.Part) {
	term.t.Helper()
	old := kiosk.Members()
	kiosk.Signal(part, syscall.SIGSTOP)
	term.wantRecovery(kiosk, old, time.Now())
}

// wantRecovery checks that a fault has ended any session, and led to a new window.
func (term *terminal) wantRecovery(kiosk *rig.Process, old map[int]rig.Part, fault time.Time) {
	term.t.Helper()
	term.wantNewWindow(kiosk, old, fault)
	term.wantState("locked")
}

// wantNewWindow checks that the screen stays hidden until a new window shows the
// login or Step away view, in time, and that nothing is left of the old one.
func (term *terminal) wantNewWindow(kiosk *rig.Process, old map[int]rig.Part, fault time.Time) {
	term.t.Helper()
	renewed := func() bool {
		for pid := range kiosk.Members() {
			if part, stale := old[pid]; stale && part != rig.Guard && !isSandbox(pid) {
				return false
			}
		}
		return true
	}
	term.Wait("the login view of a new window", func() bool {
		term.seeHiddenBy(time.Time{})
		return renewed() && term.sightAt(onMain) == seeLogin
	})
	took := time.Since(fault).Round(time.Millisecond)
	if term.t.Logf("the login view was back after %v", took); took > toRecover {
		term.t.Errorf("that is more than %v", toRecover)
	}
	kiosk.Member(rig.Guard)
}

// isSandbox reports whether a process is bubblewrap, which outlives a window if its session is held.
func isSandbox(pid int) bool {
	name, _ := os.ReadFile(fmt.Sprintf("/proc/%d/comm", pid))
	return string(name) == "bwrap\n"
}

func TestDeathEndsAtTheLoginView(t *testing.T) {
	for _, part := range parts {
		t.Run(string(part), func(t *testing.T) {
			term, kiosk := faultyTerminal(t)
			term.kill(kiosk, part)
			term.enter()
			term.kill(kiosk, part)
			term.WaitText(wentWrong)
			term.enter()
		})
	}
}

func TestHangEndsAtTheLoginView(t *testing.T) {
	for _, part := range parts {
		t.Run(string(part), func(t *testing.T) {
			term, kiosk := faultyTerminal(t)
			term.hangLocked(kiosk, part)
			term.enter()
			term.hangInSession(kiosk, part, seeHome)
			term.enter()
		})
	}
}

func TestCoveredFromStartUp(t *testing.T) {
	term := watchedTerminal(t)
	term.see(seeOther)
	term.Start("run")
	term.seeBy(time.Now().Add(afterDeath), onMain, seeCover)
	term.seeOnly(onMain, func() bool { return term.sightAt(onMain) == seeLogin }, seeCover, seeLogin)
	term.enter()
}

func TestRepeatedCrashesBackOffUnderANotice(t *testing.T) {
	t.Parallel()
	term := watchedTerminal(t)
	kiosk := term.Start("run")
	lettered := func() bool {
		return bytes.Contains(term.Pixels(image.Rect(0, 400, rig.Width, 500)).Pix, bytes.Repeat([]byte{0xff}, 8))
	}
	crash := func() (pause time.Duration) {
		dead, died := kiosk.Signal(rig.Window, syscall.SIGKILL), time.Now()
		term.Wait("a new window", func() bool { return kiosk.Member(rig.Window) != dead })
		return time.Since(died)
	}

	crash()
	if term.sightAt(onMain) == seeCover && lettered() {
		t.Error("one crash is no reason to call staff")
	}
	crash()
	for _, least := range []time.Duration{2 * time.Second, 4 * time.Second} {
		if pause := crash(); pause < least-aWhile {
			t.Errorf("restarted after %v, want a pause of %v", pause, least)
		}
		if term.sightAt(onMain) != seeCover || !lettered() || term.exposed() {
			t.Fatal("the screen is not a cover with a notice")
		}
		term.Screenshot("ask-staff")
	}
	term.enter()
}

func (term *terminal) wantCleanExit(kiosk *rig.Process) {
	term.t.Helper()
	term.Wait("the kiosk to exit", func() bool { return !kiosk.Running() })
	if left := kiosk.Members(); len(left) > 0 {
		term.t.Errorf("processes are left: %v", left)
	}
	if code := kiosk.Wait(); code != 0 {
		term.t.Errorf("exit code = %d, want 0:\n%s", code, kiosk.Output())
	}
	term.see(seeOther)
}

func TestOnlySIGTERMAndStaffEndTheKiosk(t *testing.T) {
	t.Parallel()
	term := watchedTerminal(t)
	kiosk := term.Start("run")
	term.see(seeLogin)
	window := kiosk.Member(rig.Window)
	term.Press(rig.Alt, rig.F4)
	term.wantSealed()
	term.enter()
	term.Press(rig.Alt, rig.F4)
	term.seeOnly(onMain, lasting(2*aWhile), seeHome)
	if kiosk.Member(rig.Window) != window {
		t.Error("Alt+F4 closed the window")
	}
	kiosk.Signal(rig.Guard, syscall.SIGTERM)
	term.wantCleanExit(kiosk)

	// At shutdown, a service manager signals every process at once.
	kiosk = term.Start("run")
	term.enter()
	if err := syscall.Kill(-kiosk.PID(), syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	term.wantCleanExit(kiosk)

	kiosk = term.Start("run")
	term.see(seeLogin)
	term.openSettings()
	term.Click(rig.Button, "Exit the kiosk")
	term.Click(rig.Button, "Exit")
	term.wantCleanExit(kiosk)
}

func TestSleepAndLogindsLockEndTheSession(t *testing.T) {
	t.Parallel()
	term := watchedTerminal(t)
	term.twoMonitors()
	logind := term.StartLogind()
	kiosk := term.Start("run")

	for range 2 { // the second sleep needs a new delay lock
		term.enter()
		logind.WaitDelayLock()
		window := kiosk.Signal(rig.Window, syscall.SIGSTOP) // so that only the guard can be in time
		logind.Sleep()
		term.seeHiddenBy(time.Time{})
		if err := syscall.Kill(window, syscall.SIGCONT); err != nil {
			t.Fatal(err)
		}
		term.see(seeLogin)
		logind.Wake()
		term.wantLocked()
		term.wantSealed()
	}

	term.enter()
	logind.Lock("another")
	term.seeOnly(onMain, lasting(aWhile), seeHome)
	logind.Lock(rig.OwnSession)
	term.wantSealed()
	term.wantLocked()
}

func TestWaylandIsAdmitted(t *testing.T) {
	const admission = "This is a Wayland desktop"
	t.Parallel()
	term := watchedTerminal(t)
	term.Setenv("XDG_SESSION_TYPE", "wayland")
	kiosk := term.Start("run")
	term.see(seeLogin)
	if !strings.Contains(kiosk.Output(), admission) {
		t.Errorf("nothing was said at start:\n%s", kiosk.Output())
	}
	term.openSettings()
	term.WaitText(admission)
}
