package desktop

import (
	"image"
	"slices"
	"testing"
	"time"

	"golang.org/x/sys/windows"
)

func TestLockedWindowTakesTheScreenBack(t *testing.T) {
	kiosk, w := startKiosk(t)
	if got := settle(t, w, Locked).Area; got != mainMonitor() {
		t.Errorf("area = %v, want the main monitor", got)
	}
	intruder := startProgram(t, programClass, image.Rect(400, 400, 500, 500))
	intruder.showBelow(hwndTopmost)
	if !kiosk.obscured() {
		t.Fatal("the intruder went unnoticed")
	}
	select {
	case <-w.Disturbed():
	case <-time.After(patience):
		t.Fatal("Disturbed never fired")
	}
	settle(t, w, Locked)
	wantPixel(t, "the intruder is hidden", 450, 450, blue)
	kiosk.wantForeground(t)
}

func TestLockedWindowNeverRisesOverACover(t *testing.T) {
	kiosk, w := startKiosk(t)
	c := coverWith(t, false, CoverState{})
	startProgram(t, programClass, image.Rect(400, 400, 500, 500))
	c.thread.do(func() { call(killTimer, uintptr(c.thread.window), patrolTimer) }) // or it would mend the fault
	settle(t, w, Locked)
	kiosk.showBelow(hwndTopmost)
	all := stack()
	if !slices.ContainsFunc(all[:slices.Index(all, kiosk.hwnd)], hwnd.isCover) {
		t.Error("the window is above the cover")
	}
}

func TestShortcutsAreHeldOnlyWhileLocked(t *testing.T) {
	kiosk, w := startKiosk(t)
	settle(t, w, Locked)
	chord(windows.VK_LWIN)
	chord(windows.VK_MENU, windows.VK_TAB)
	chord(windows.VK_CONTROL, windows.VK_ESCAPE)
	chord(windows.VK_SHIFT, windows.VK_F10)
	chord(windows.VK_TAB)
	chord('Z')
	want := []uintptr{windows.VK_MENU, windows.VK_CONTROL, windows.VK_SHIFT, windows.VK_TAB}
	if heard := kiosk.heardUntil(t, 'Z'); !slices.Equal(heard, want) {
		t.Errorf("the window heard %#x, want %#x", heard, want)
	}

	other := startProgram(t, programClass, image.Rect(400, 400, 500, 500))
	chord('A')
	settle(t, w, Ordinary)
	chord(windows.VK_SHIFT, windows.VK_F10)
	if heard := other.heardUntil(t, windows.VK_F10); !slices.Equal(heard, []uintptr{windows.VK_SHIFT}) {
		t.Errorf("the other program heard %#x, want only what came after the lock", heard)
	}
}

func TestAlertLeavesTheForegroundAlone(t *testing.T) {
	kiosk, w := startKiosk(t)
	settle(t, w, Ordinary)
	other := startProgram(t, programClass, mainMonitor())
	wantPixel(t, "the other program is in front", 150, 150, red)
	settle(t, w, Alert)
	wantPixel(t, "the warning shows", 150, 150, blue)
	other.wantForeground(t)
	settle(t, w, Ordinary)
	other.wantForeground(t)
	if kiosk.topmost() {
		t.Error("the window stays on top")
	}
}

func TestArrangeReturnsFromAHungWindow(t *testing.T) {
	kiosk, w := startKiosk(t)
	kiosk.hang(t)
	for range 2 {
		if w.Arrange(Locked).Settled {
			t.Error("a window that cannot move has settled")
		}
	}
}

func TestIdleGrowsUntilInput(t *testing.T) {
	const while = 500 * time.Millisecond
	idleAWhile := func() bool {
		d, err := idle()
		if err != nil {
			t.Fatal(err)
		}
		return d > while
	}
	startProgram(t, programClass, mainMonitor())
	waitUntil(t, "idle time grows", idleAWhile)
	chord('A')
	waitUntil(t, "a key resets it", func() bool { return !idleAWhile() })
}

func TestTicksBetween(t *testing.T) {
	for _, c := range []struct {
		then, now uint32
		want      time.Duration
	}{
		{1000, 3000, 2 * time.Second},
		{1<<32 - 500, 500, time.Second},
		{3016, 3000, 0},
		{0, 30 * 86_400_000, 30 * 24 * time.Hour},
	} {
		if got := ticksBetween(c.then, c.now); got != c.want {
			t.Errorf("ticksBetween(%d, %d) = %v, want %v", c.then, c.now, got, c.want)
		}
	}
}
