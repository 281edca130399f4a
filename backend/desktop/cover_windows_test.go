package desktop

import (
	"image"
	"slices"
	"testing"
)

func TestCoverHidesEachExtent(t *testing.T) {
	screen := mainMonitor()
	startProgram(t, programClass, screen)
	wantPixel(t, "the program shows", 150, 150, red)

	c := coverWith(t, false, CoverState{})
	wantPixel(t, "the top left is covered", 0, 0, coverColourRef)
	wantPixel(t, "the bottom right is covered", screen.Max.X-1, screen.Max.Y-1, coverColourRef)

	setCover(t, c, CoverState{Extent: AroundWindow, Area: image.Rect(100, 100, 200, 200)})
	wantPixel(t, "the hole begins", 100, 100, red)
	wantPixel(t, "the hole goes on", 199, 199, red)
	wantPixel(t, "the hole ends", 200, 200, coverColourRef)

	setCover(t, c, CoverState{})
	wantPixel(t, "the hole closes", 150, 150, coverColourRef)
	setCover(t, c, CoverState{Extent: Nothing})
	wantPixel(t, "the cover goes", 0, 0, red)
}

func TestCoverWritesAndErasesItsMessage(t *testing.T) {
	middle := mainMonitor().Max.Div(2)
	written := func() bool {
		for x := middle.X - 40; x < middle.X+40; x++ {
			if pixel(x, middle.Y) == 0xffffff {
				return true
			}
		}
		return false
	}
	c := coverWith(t, false, CoverState{Message: "above\nHHHHHHHH\nbelow"})
	waitUntil(t, "the message shows", written)
	setCover(t, c, CoverState{})
	waitUntil(t, "the message goes", func() bool { return !written() })
}

func TestCoverOutlastsNewWindowsAndRequestsToClose(t *testing.T) {
	c := coverWith(t, false, CoverState{})
	var first hwnd
	c.thread.do(func() { first = c.panes[0].hwnd })
	call(sendMessage, uintptr(first), wmClose, 0, 0)
	intruder := startProgram(t, programClass, image.Rect(100, 100, 300, 300))
	intruder.showBelow(hwndTopmost)
	waitUntil(t, "the cover is above the intruder", func() bool {
		all := stack()
		return slices.Contains(all[:slices.Index(all, intruder.hwnd)], first)
	})
	wantPixel(t, "the intruder is hidden", 150, 150, coverColourRef)
}

func TestCoverFollowsMonitors(t *testing.T) {
	startProgram(t, programClass, mainMonitor())
	c := coverWith(t, false, CoverState{})
	plugIn := func(areas ...image.Rectangle) {
		c.thread.do(func() { c.monitors = func() []image.Rectangle { return areas } })
		call(sendMessage, uintptr(c.thread.window), wmDisplayChange, 0, 0)
	}
	left, right := image.Rect(0, 0, 300, 300), image.Rect(300, 0, 600, 400)
	plugIn(left, right)
	wantPixel(t, "what is on no monitor shows", 100, 350, red)
	wantPixel(t, "the second monitor is covered", 599, 399, coverColourRef)
	plugIn(left)
	wantPixel(t, "the second pane goes", 599, 399, red)
	wantPixel(t, "the first stays", 100, 100, coverColourRef)
}

func TestGrabSwallowsKeysAndClicksUntilReleased(t *testing.T) {
	p := startProgram(t, programClass, mainMonitor())
	c := coverWith(t, false, CoverState{Extent: Nothing, Grab: true})
	chord('A')
	clickMiddle()
	setCover(t, c, CoverState{Extent: Nothing})
	clickMiddle()
	chord('Z')
	if heard := p.heardUntil(t, 'Z'); !slices.Equal(heard, []uintptr{1}) {
		t.Errorf("the program heard %#x, want only the click after the grab", heard)
	}
}

func TestWindowedCoverFollowsItsWindowEvenIfHung(t *testing.T) {
	startProgram(t, programClass, mainMonitor())
	kiosk := startProgram(t, wailsClass, image.Rect(100, 100, 300, 300))
	state := CoverState{Window: uintptr(kiosk.hwnd), Grab: true}
	c := coverWith(t, true, state)
	wantPixel(t, "the window is covered", 150, 150, coverColourRef)
	wantPixel(t, "the desktop is not", 50, 50, red)
	chord('Z')
	kiosk.heardUntil(t, 'Z')

	kiosk.move(image.Rect(400, 100, 600, 300))
	wantPixel(t, "the cover leaves", 150, 150, red)
	wantPixel(t, "the cover follows", 450, 150, coverColourRef)
	setCover(t, c, CoverState{Extent: Nothing})
	wantPixel(t, "the window shows", 450, 150, blue)

	kiosk.hang(t)
	setCover(t, c, state)
	wantPixel(t, "the hung window is covered", 450, 150, coverColourRef)
}
