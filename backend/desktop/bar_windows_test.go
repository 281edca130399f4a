package desktop

import (
	"image"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"golang.org/x/sys/windows"
)

func TestBarReservesItsStripUntilLocked(t *testing.T) {
	rival := startProgram(t, programClass, image.Rect(400, 400, 500, 500))
	kiosk, w := startKiosk(t)
	strip := barOn(mainMonitor())
	if got := settle(t, w, Bar).Area; got != strip || !kiosk.topmost() {
		t.Errorf("area = %v, topmost = %v; want %v on top", got, kiosk.topmost(), strip)
	}
	w.appBar.thread.do(func() {}) // after the claim
	askShell(abmNew, rival.hwnd, strip)
	defer askShell(abmRemove, rival.hwnd, strip)
	freeFrom := func() int {
		offer, _ := askShell(abmQueryPos, rival.hwnd, mainMonitor())
		return offer.Min.Y
	}
	waitUntil(t, "the shell keeps the strip", func() bool { return freeFrom() == strip.Max.Y })
	settle(t, w, Locked)
	waitUntil(t, "the strip is free again", func() bool { return freeFrom() == 0 })
}

func TestBackdropLiesUnderProgramsOnlyForBar(t *testing.T) {
	startProgram(t, programClass, image.Rect(400, 400, 500, 500))
	_, w := startKiosk(t)
	settle(t, w, Bar)
	wantPixel(t, "the backdrop shows", 600, 600, coverColourRef)
	wantPixel(t, "the program is above it", 450, 450, red)
	settle(t, w, Locked)
	settle(t, w, DesktopBar)
	if windowAt(600, 600).class() == sceneryClass {
		t.Error("the backdrop hides the ordinary desktop")
	}
}

func TestBarGivesWayToAFullScreenProgram(t *testing.T) {
	_, w := startKiosk(t)
	settle(t, w, Bar)
	video := startProgram(t, programClass, mainMonitor())
	settle(t, w, Bar)
	wantPixel(t, "the program hides the bar", 10, 10, red)
	video.move(image.Rect(0, 0, 500, 500))
	settle(t, w, Bar)
	wantPixel(t, "the bar is back", 10, 10, blue)
}

func TestWindowedBarGetsItsFrameAndPlaceBack(t *testing.T) {
	kiosk, w := startKioskAs(t, true)
	kiosk.restyle(call(getWindowLongPtr, uintptr(kiosk.hwnd), gwlStyle) | wsCaption)
	area, content := kiosk.area(), kiosk.content()
	waitUntil(t, "the page fills the strip", func() bool {
		w.Arrange(Bar)
		return kiosk.content() == barOn(mainMonitor())
	})
	waitUntil(t, "the window is as it was", func() bool {
		w.Arrange(Locked)
		return kiosk.area() == area && kiosk.content() == content && !kiosk.topmost()
	})
}

func TestNeighboursKeepTheirOrderAndCanBeActivated(t *testing.T) {
	_, w := startKiosk(t)
	settle(t, w, Bar)
	first := startProgram(t, programClass, image.Rect(100, 100, 300, 300))
	second := startProgram(t, programClass, image.Rect(100, 100, 300, 300))
	call(setWindowText, uintptr(first.hwnd), uintptr(unsafe.Pointer(utf16("a"+strings.Repeat("é", 400)))))
	pid := int(windows.GetCurrentProcessId())
	want := []Neighbour{
		{ID: uint64(first.hwnd), Title: "a" + strings.Repeat("é", 149), PID: pid},
		{ID: uint64(second.hwnd), Active: true, PID: pid},
	}
	if got := w.Neighbours(); !slices.Equal(got, want) {
		t.Fatalf("neighbours = %+v, want %+v", got, want)
	}
	first.thread.do(func() { call(showWindow, uintptr(first.hwnd), windows.SW_SHOWMINNOACTIVE) })
	w.Activate(want[0].ID, false)
	want[0].Active, want[1].Active = true, false
	waitUntil(t, "the first is in front, and still listed first", func() bool {
		return !first.minimised() && slices.Equal(w.Neighbours(), want)
	})
}

func TestANewTitleDisturbsTheBar(t *testing.T) {
	other := startProgram(t, programClass, image.Rect(100, 100, 300, 300))
	_, w := startKiosk(t)
	settle(t, w, Bar)
	w.appBar.thread.do(func() {}) // which may ring too
	w.thread.do(func() {
		w.lookAround()
		select {
		case <-w.Disturbed():
		default:
		}
	})
	call(setWindowText, uintptr(other.hwnd), uintptr(unsafe.Pointer(utf16("Letter"))))
	waitUntil(t, "Disturbed fires", func() bool { return len(w.Disturbed()) > 0 })
}

func TestBannerTakesNeitherKeysNorClicks(t *testing.T) {
	_, w := startKiosk(t)
	settle(t, w, Bar)
	typist := startProgram(t, programClass, image.Rect(0, 0, 900, 700))
	typist.showBelow(hwndTopmost)
	w.Announce("HHHHHHHH")
	banner := w.scenery.banner.hwnd
	middle := banner.area().Min.Add(banner.area().Max).Div(2)
	if !banner.visible() || banner.obscured() {
		t.Error("the banner is not above everything")
	}
	waitUntil(t, "the text shows", func() bool {
		for x := middle.X - 40; x < middle.X+40; x++ {
			if banner.pixel(x, middle.Y) == 0xffffff {
				return true
			}
		}
		return false
	})
	if under := windowAt(middle.X, middle.Y); under != typist.hwnd {
		t.Errorf("a click would reach %q", under.class())
	}
	chord('Z')
	typist.heardUntil(t, 'Z')
	if w.Announce(""); banner.visible() {
		t.Error("the banner stays")
	}
}
