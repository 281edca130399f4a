//go:build e2e

package e2e

import (
	"bytes"
	"image"
	"syscall"
	"testing"
	"time"

	"carrel/e2e/rig"
)

var (
	leftHalf = image.Rect(0, 200, rig.Width/2, 700)
	devices  = []rig.Device{rig.Keyboard, rig.Pointer}
)

func TestShortcutsWorkOnlyAfterSignIn(t *testing.T) {
	t.Parallel()
	term := watchedTerminal(t)
	term.NewNeighbour().Open(rig.Plain, leftHalf)
	term.Start("run")

	// Each round also locks over whatever its shortcut has done.
	for _, shortcut := range []struct {
		name string
		keys []rig.Key
	}{
		{"Alt+Tab", []rig.Key{rig.Alt, rig.Tab}},
		{"Super+D", []rig.Key{rig.LeftSuper, 'd'}},
		{"Control+Alt+Right", []rig.Key{rig.Control, rig.Alt, rig.RightArrow}},
	} {
		term.wantSealed()
		before := term.Desk()
		if term.ChangesDesk(func() { term.PressSlowly(shortcut.keys...); term.wantSealed() }) {
			t.Errorf("while locked, %s reached the window manager", shortcut.name)
		}

		term.Fill(rig.Field, "Library card", card+"\n"+pin+"\n") // over any letter that the shortcut typed
		term.see(seeHome)
		term.waitUngrabbed()
		term.PressSlowly(shortcut.keys...)
		term.Wait(shortcut.name+" to work", func() bool { return term.Desk() != before })
		term.Run("", "lock")
	}
	term.wantSealed()
	term.enter()
}

func TestMenuKeysAndPanelsWorkOnlyAfterSignIn(t *testing.T) {
	t.Parallel()
	term := watchedTerminal(t)
	term.twoMonitors()
	shell := term.NewNeighbour()
	shell.Open(rig.Panel, image.Rect(0, rig.Height-40, rig.Width, rig.Height))
	for _, key := range []rig.Key{rig.LeftSuper, rig.RightSuper, rig.F10} {
		shell.Bind(key)
	}
	click := func(x int) { term.Move(image.Pt(x, rig.Height-20)); term.PressButton(rig.LeftButton) }
	inputs := map[string]func(){
		"the left Super key":  func() { term.Press(rig.LeftSuper) },
		"the right Super key": func() { term.Press(rig.RightSuper) },
		"Shift+F10":           func() { term.Press(rig.Shift, rig.F10) },
		"a click on a panel":  func() { click(onMain.X); click(onSecond.X) },
	}
	term.Start("run")
	term.wantSealed()

	for name, give := range inputs {
		if give(); shell.Presses() > 0 {
			t.Errorf("while locked, %s reached the desktop", name)
		}
	}
	term.wantSealed()
	term.Fill(rig.Field, "Library card", card+"\n"+pin+"\n") // an open menu would take this
	term.see(seeHome)
	term.waitUngrabbed()
	for name, give := range inputs {
		give()
		term.Wait(name+" to reach the desktop", func() bool { return shell.Presses() > 0 })
	}
}

// waitUngrabbed waits until any program could take the keyboard and the pointer.
func (term *terminal) waitUngrabbed() {
	term.t.Helper()
	other := term.NewNeighbour()
	term.Wait("the grabs to end", func() bool { return other.Grab(rig.Keyboard) && other.Grab(rig.Pointer) })
	other.Release()
}

func TestMonitorsChangedWhileLockedAreCovered(t *testing.T) {
	t.Parallel()
	term := watchedTerminal(t)
	term.Xrandr("--output", "screen", "--off", "--fb", "1000x900")
	term.Xrandr("--setmonitor", "*main", "1000/250x900/225+0+0", "none")
	term.Start("run")
	term.see(seeLogin)

	term.Xrandr("--fb", "1280x900")
	for _, main := range []image.Point{{1000, 900}, {900, 700}, {1100, 900}} {
		term.Xrandr("--delmonitor", "main")
		term.splitScreen(main)
		limit := time.Now().Add(eventually)
		term.seeBy(limit, image.Pt(main.X-1, onMain.Y), seeHome) // the login view's right side is the same paper
		term.seeBy(limit, image.Pt(main.X, onMain.Y), seeCover)
		term.Wait("the window to follow, under the cover", func() bool {
			time.Sleep(2 * aWhile) // it may hear of the change later than the guard
			return term.sightAt(onMain) == seeLogin
		})
		term.wantSealed()
		term.Xrandr("--delmonitor", "second")
	}
	term.enter()
	term.seeBy(time.Now().Add(eventually), onSecond, seeOther)
}

func TestNewWindowsDoNotStayAboveTheLock(t *testing.T) {
	t.Parallel()
	term := watchedTerminal(t)
	term.twoMonitors()
	term.Start("run")
	term.see(seeLogin)
	other := term.NewNeighbour()

	for _, kind := range []rig.Kind{rig.Plain, rig.KeepAbove, rig.FullScreen, rig.Panel, rig.Popup} {
		t.Logf("opening a %s window", kind)
		other.Open(kind, image.Rect(0, 200, rig.Width, 700))
		time.Sleep(aWhile) // for the window manager to do its worst
		term.wantSealed()
	}
	term.Type(card + "\n" + pin + "\n")
	term.WaitText(patron)
	if other.Presses() > 0 {
		t.Error("another program got some of the patron's card and PIN")
	}
}

func TestForeignGrabDoesNotDelayTheCover(t *testing.T) {
	term, _ := faultyTerminal(t)
	menu := term.NewNeighbour()
	for _, device := range devices {
		term.enter()
		deadline := term.lastInput()
		menu.Open(rig.Popup, leftHalf)
		term.Wait("the menu to take the "+string(device), func() bool { return menu.Grab(device) })
		term.see(seeOther)

		term.seeHiddenBy(deadline.Add(afterDeadline))
		// A login view now would invite a PIN that the other program could read.
		term.seeOnly(onMain, lasting(3*aWhile), seeCover)
		term.Screenshot(string(device))
		menu.Release()
		term.wantSealed()
		for _, device := range devices {
			if menu.Grab(device) {
				t.Fatalf("the lock has not taken the %s", device)
			}
		}
	}
	term.enter()
}

func TestAnotherProgramKeepsTheSessionAndGetsTheFocusBack(t *testing.T) {
	term := watchedTerminal(t)
	term.set("idle_timeout", "6s")
	term.Start("run")
	term.enter()
	editor := term.NewNeighbour()
	window := editor.Open(rig.FullScreen, leftHalf)
	inFront := func() bool { return term.Desk().Active == window && term.sightAt(onMain) == seeOther }
	term.Wait("the program to come to the front", inFront)

	const keys = 7 // a second apart: longer than the timeout
	for range keys {
		term.Press('a')
		term.seeOnly(onMain, lasting(time.Second), seeOther)
	}
	if got := editor.Presses(); got != keys {
		t.Fatalf("the program got %d keys, want %d", got, keys)
	}

	term.see(seeWarning)
	term.Press(rig.Space)
	term.Wait("the program to come back", inFront)
	term.Press('a')
	if got := editor.Presses(); got != 2 {
		t.Fatalf("the program got %d keys, want the one that answered the warning and the next", got)
	}
	term.wantState("active")

	term.see(seeWarning)
	term.wantSealed()
	term.enter()
}

func TestLockNeedsNoWindowManager(t *testing.T) {
	t.Parallel()
	term := watchedTerminal(t)
	term.StopWindowManager()
	term.Start("run")
	term.wantSealed()
	term.enter()

	other := term.NewNeighbour()
	other.Open(rig.Plain, leftHalf)
	term.see(seeOther)
	term.Run("", "lock")
	term.wantSealed()
	other.Open(rig.Plain, leftHalf)
	term.wantSealed()
	term.enter()
}

func TestWindowedKioskCoversOnlyItself(t *testing.T) {
	t.Parallel()
	term := watchedTerminal(t)
	kiosk := term.Start("run", "--windowed")
	inside := image.Pt((rig.Width-1024)/2+onMain.X, onMain.Y)
	wantInside := func(want sight) {
		t.Helper()
		term.seeBy(time.Now().Add(eventually), inside, want)
		term.seeBy(time.Now(), onMain, seeOther)
		term.waitUngrabbed()
	}
	wantInside(seeLogin)
	term.signIn()
	wantInside(seeHome)

	kiosk.Signal(rig.Renderer, syscall.SIGSTOP) // so that the cover stays
	term.Run("", "lock")
	wantInside(seeCover)
	if bytes.Contains(term.Pixels(image.Rect(0, 100, rig.Width, 800)).Pix, []byte{0xf8, 0xf4, 0xec}) {
		t.Error("some of the page shows beside the cover")
	}
	wantInside(seeLogin)

	kiosk.Signal(rig.Guard, syscall.SIGKILL)
	term.Wait("the window to exit with its guard", func() bool { return len(kiosk.Members()) == 0 })
}

func TestLettingTheScreenSaverGoIsNotInput(t *testing.T) {
	term := watchedTerminal(t)
	term.shortSessions()
	term.Start("run")
	term.enter()
	player := term.NewNeighbour()
	for deadline := term.lastInput(); time.Now().Before(deadline); time.Sleep(aWhile) {
		player.PlayAndStop()
	}
	term.seeBy(time.Now().Add(afterDeath), onMain, seeCover, seeLogin)
}
