package display

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"carrel/internal/x11"
	"carrel/internal/x11/xvfbtest"
)

var sh = xvfbtest.Shell

// describe asks the X server's own tools.
const describe = `setxkbmap -query; xmodmap -pke -pm -pp; xset q; xrdb -query; xhost; xinput list
for id in 4 6; do xinput get-button-map $id; done; for id in 2 3 4 5 6 7; do xinput list-props $id; done
xrandr --verbose | grep -v Timestamp`

func open(t *testing.T) *Display {
	t.Helper()
	d, err := Open()
	must(t, err)
	return d
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func dial(t *testing.T) conn {
	t.Helper()
	x, err := x11.Dial()
	must(t, err)
	t.Cleanup(x.Close)
	x.Ask(xkbUseExtension, uint16(1), uint16(0))
	return conn{x}
}

func (d *Display) mustRestore(t *testing.T) {
	t.Helper()
	must(t, d.Restore(d.Keymap(), false))
}

const smallMode = `xrandr --newmode small 40 800 840 968 1056 600 601 605 628; xrandr --addmode screen small; `

func TestEveryChangeIsUndone(t *testing.T) {
	xvfbtest.Start(t)
	sh(t, smallMode+`setxkbmap de -option ctrl:nocaps; xset r rate 400 30; echo 'Xft.dpi: 120' | xrdb -nocpp -load; xinput set-button-map 6 3 2 1`)
	d := open(t)
	d.mustRestore(t)
	clean := sh(t, describe)
	for _, change := range []string{
		`setxkbmap fr -option caps:escape`,
		`xmodmap -e 'keycode 38 = z' -e 'clear control'`,
		`xmodmap -e 'pointer = 3 2 1'; xinput set-button-map 4 0 0 0; xinput set-button-map 6 1 2 3`,
		`xset r rate 20 100; xset -r 40; xset r off; xset b 100 900 900; xset m 9 1; xset s 5; xset fp= built-ins,built-ins`,
		`xinput disable 7; xinput float 6`,
		`xinput create-master more; xinput reattach 7 'more keyboard'`,
		`xinput set-prop 6 'Coordinate Transformation Matrix' -1 0 1 0 1 0 0 0 1`,
		`echo 'Xft.dpi: 300' | xrdb -nocpp -load`,
		`xrdb -remove`,
		`xrandr --output screen --mode small`,
		`xrandr --output screen --gamma 0.5:1:2 --primary`,
		`xrandr --output screen --off --fb 1000x900`,
		`xhost +`,
	} {
		if sh(t, change); sh(t, describe) == clean {
			t.Errorf("%s changes nothing", change)
		}
		d.mustRestore(t)
		if diff := cmp.Diff(clean, sh(t, describe)); diff != "" {
			t.Fatalf("after %s:\n%s", change, diff)
		}
	}
}

func TestLockKeysAccessXAndStuckKeysAreReset(t *testing.T) {
	xvfbtest.Start(t)
	d, c := open(t), dial(t)
	keyboard := device{ID: coreKeyboard, HasKeys: true}
	const press, release, shift, capsLock, control, stickyKeys = uint8(2), uint8(3), uint8(50), uint8(66), uint8(37), 1 << 3
	sticky := c.controls(keyboard)
	sticky[22] |= stickyKeys
	must(t, c.Do(xkbSetControls, coreKeyboard, sticky))
	for _, event := range [][]uint8{{press, capsLock}, {release, capsLock}, {press, control}, {release, control}, {press, shift}} {
		must(t, c.Do(fakeInput, event, x11.Pad(30)))
	}
	state := func() (modifiers uint8, isSticky bool) {
		return c.Ask(xkbGetState, coreKeyboard, x11.Pad(2)).U8(8), c.Ask(xkbGetControls, coreKeyboard, x11.Pad(2)).U32(56)&stickyKeys != 0
	}
	if modifiers, isSticky := state(); modifiers != xproto.ModMaskShift|xproto.ModMaskLock|xproto.ModMaskControl || !isSticky {
		t.Fatalf("the test has set modifiers %#x, sticky keys %v", modifiers, isSticky)
	}
	d.mustRestore(t)
	if modifiers, isSticky := state(); modifiers != xproto.ModMask2 || isSticky {
		t.Errorf("modifiers %#x, sticky keys %v; want only NumLock", modifiers, isSticky)
	}
}

func program(t *testing.T) (*xgb.Conn, xproto.Window) {
	t.Helper()
	x, err := xgb.NewConn()
	must(t, err)
	w, _ := xproto.NewWindowId(x)
	must(t, xproto.CreateWindowChecked(x, 0, w, xproto.Setup(x).Roots[0].Root, 0, 0, 9, 9, 0, 0, 0, 0, nil).Check())
	return x, w
}

func TestOnlyDeadProgramsLoseTheirWindowsAndNoneOnADesktop(t *testing.T) {
	xvfbtest.Start(t)
	d, c := open(t), dial(t)
	living, kept := program(t)
	defer living.Close()
	exists := func(w xproto.Window) bool {
		_, err := xproto.GetWindowAttributes(living, w).Reply()
		return err == nil
	}
	for _, mode := range []byte{xproto.CloseDownRetainPermanent, xproto.CloseDownRetainTemporary} {
		dead, left := program(t)
		note := c.atom("NOTE")
		must(t, c.Do(changeProperty, c.Root, note, uint32(xproto.AtomString), uint8(8), x11.Pad(3), uint32(2), []byte("hi")))
		must(t, xproto.SetCloseDownModeChecked(dead, mode).Check())
		dead.Close()
		for limit := time.Now().Add(time.Minute); !c.isDead(client{base: xproto.Setup(dead).ResourceIdBase}); time.Sleep(time.Millisecond) {
			if time.Now().After(limit) {
				t.Fatal("the program is not seen to have died")
			}
		}
		if must(t, d.Restore(d.Keymap(), true)); !exists(left) || c.rootProperty(note).Type == 0 {
			t.Error("a desktop has lost a window or a property")
		}
		if d.mustRestore(t); exists(left) || !exists(kept) || c.rootProperty(note).Type != 0 {
			t.Errorf("dead window %v, living window %v, property %+v", exists(left), exists(kept), c.rootProperty(note))
		}
	}
}

func TestUntouchedDisplayGetsNoChangeAndResetsAreNotInput(t *testing.T) {
	xvfbtest.Start(t)
	d, c := open(t), dial(t)
	d.mustRestore(t)
	x, _ := program(t)
	defer x.Close()
	must(t, xproto.ChangeWindowAttributesChecked(x, xproto.Window(c.Root), xproto.CwEventMask,
		[]uint32{xproto.EventMaskPropertyChange | xproto.EventMaskStructureNotify}).Check())
	began := time.Now()
	d.mustRestore(t)
	t.Log("a reset with nothing to do took", time.Since(began))
	x.Sync()
	if event, _ := x.PollForEvent(); event != nil {
		t.Errorf("a program was told of %v", event)
	}

	must(t, d.Load(d.Keymap().With("fr")))
	d.mustRestore(t)
	quiet := time.Since(began).Truncate(time.Millisecond) - time.Millisecond
	if idle := time.Duration(c.Ask(x11.Request{Extension: "MIT-SCREEN-SAVER", Opcode: 1}, c.Root).U32(16)) * time.Millisecond; idle < quiet {
		t.Errorf("idle for %v of %v", idle, quiet)
	}
}

func TestDeviceThatWasOffStaysOffUntilItComesOn(t *testing.T) {
	xvfbtest.Start(t)
	sh(t, `xinput disable 6`)
	d := open(t)
	wantOn := func(want bool) {
		t.Helper()
		d.mustRestore(t)
		if got := sh(t, `xinput list 6`); strings.Contains(got, "slave  pointer  (2)") != want {
			t.Errorf("want it on: %v, but: %s", want, got)
		}
	}
	wantOn(false)
	sh(t, `xinput enable 6`)
	wantOn(true)
	sh(t, `xinput set-prop 6 'Coordinate Transformation Matrix' 2 0 0 0 2 0 0 0 1`)
	must(t, d.Adopt())
	adopted := sh(t, `xinput list-props 6`)
	sh(t, `xinput disable 6; xinput set-prop 6 'Coordinate Transformation Matrix' 3 0 0 0 3 0 0 0 1`)
	if wantOn(true); sh(t, `xinput list-props 6`) != adopted {
		t.Error("its properties are not as they were at sign-in")
	}
}

func TestNewMonitorIsKept(t *testing.T) {
	xvfbtest.Start(t)
	d := open(t)
	d.mustRestore(t)
	sh(t, smallMode+`xrandr --output screen --mode small; xrandr --setmonitor second 400/100x600/150+400+0 none`)
	plugged := sh(t, describe)
	sh(t, `xrandr --output screen --gamma 2:2:2`)
	d.mustRestore(t)
	sh(t, `xrandr --output screen --mode 1280x900`)
	d.mustRestore(t)
	if diff := cmp.Diff(plugged, sh(t, describe)); diff != "" {
		t.Error(diff)
	}
}

func TestWhatWasFoundOutlivesACrashButNotAnExitOrTheServer(t *testing.T) {
	stop := xvfbtest.Start(t)
	wantFound := func(want string) *Display {
		t.Helper()
		d := open(t)
		if d.mustRestore(t); d.Keymap().Layout != want || !strings.Contains(sh(t, `setxkbmap -query`), " "+want+"\n") {
			t.Fatalf("found %+v, want %s", d.Keymap(), want)
		}
		return d
	}
	must(t, wantFound("us").Load(open(t).Keymap().With("fr")))
	must(t, wantFound("us").Close())
	sh(t, `setxkbmap de`)
	d := wantFound("de")

	d.found.Server = "an earlier one"
	d.save()
	sh(t, `setxkbmap es`)
	wantFound("es")

	if stop(); !errors.Is(d.Restore(d.Keymap(), false), x11.ErrGone) {
		t.Error("a display that has gone passes for restored")
	}
}

func FuzzParseDevices(f *testing.F) {
	f.Add(x11.Encode(x11.Pad(8), uint16(1), x11.Pad(22), []uint16{2, 1, 3, 1, 4, 1}, []byte("name"), []uint16{1, 1}))
	f.Fuzz(func(t *testing.T, reply []byte) {
		if devices := parseDevices(reply); len(devices) > int(x11.Reply(reply).U16(8)) {
			t.Errorf("%d devices", len(devices))
		}
	})
}
