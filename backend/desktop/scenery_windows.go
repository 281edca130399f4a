package desktop

import (
	"image"
	"log/slog"
	"slices"
)

// scenery is what Carrel draws around a patron's programs: a backdrop behind them
// and a banner above. Its thread waits for no other window, so its methods return promptly.
type scenery struct {
	thread           *thread
	backdrop, banner *pane // nil until first shown; these belong to the thread
}

func newScenery() (s *scenery, err error) {
	s = new(scenery)
	s.thread, err = startThread(s.handle)
	return s, err
}

func (s *scenery) handle(w hwnd, message, _ uintptr) bool {
	if message != wmPaint || s.banner == nil || w != s.banner.hwnd {
		return false
	}
	s.banner.paint(s.banner.area().Dy() * 2 / 5)
	return true
}

// showBackdrop covers the desktop of every monitor, under all programs.
func (s *scenery) showBackdrop(on bool) {
	s.thread.do(func() {
		if !s.prepare(&s.backdrop, on, 0) {
			return
		}
		var desktop image.Rectangle
		for _, monitor := range monitors() {
			desktop = desktop.Union(monitor)
		}
		s.backdrop.fit(desktop, image.Rectangle{}, "")
		all := stack()
		below := all[slices.Index(all, s.backdrop.hwnd)+1:]
		if !s.backdrop.visible() || slices.ContainsFunc(below, hwnd.isMain) {
			s.backdrop.showBelow(hwndBottom) // the shell's desktop stays lower still
		}
	})
}

// announce shows text just under the bar's place, or with "", hides it.
func (s *scenery) announce(text string) {
	s.thread.do(func() {
		if !s.prepare(&s.banner, text != "", wsExTopmost|wsExLayered|wsExTransparent) { // the last two let clicks through
			return
		}
		bar := barOn(mainMonitor())
		changed := s.banner.fit(bar.Add(image.Pt(0, bar.Dy())), image.Rectangle{}, text)
		if changed || !s.banner.visible() || s.banner.obscured() {
			const opaque, lwaAlpha = 255, 2
			call(setLayeredWindowAttributes, uintptr(s.banner.hwnd), 0, opaque, lwaAlpha)
			s.banner.showBelow(lowestCover(hwndTopmost))
			s.banner.redraw()
		}
	})
}

// prepare creates a pane that is wanted or hides one that is not, and reports whether there is one to show.
func (s *scenery) prepare(p **pane, wanted bool, exStyle uintptr) bool {
	switch {
	case wanted && *p == nil:
		var err error
		if *p, err = newPane(sceneryClass, exStyle); err != nil {
			slog.Warn("draw around the patron's programs", "err", err)
			return false
		}
	case !wanted && *p != nil && (*p).visible():
		(*p).hide()
	}
	return wanted
}
