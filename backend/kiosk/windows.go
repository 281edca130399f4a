package kiosk

import (
	"slices"

	"carrel/backend/session"
)

// Work is what a patron has open.
type Work struct {
	Bar     bool     `json:"bar"` // Carrel is the slim bar, not the home view
	Desktop bool     `json:"desktop"`
	Windows []Window `json:"windows"`
	// Tiles changes when [Kiosk.Tiles] would give another answer.
	Tiles int   `json:"tiles"`
	Files bool  `json:"files"` // [Kiosk.OpenFiles] is on offer
	Focus Focus `json:"-"`
}

// Window is a window of another program.
type Window struct {
	ID     uint64 `json:"id"`
	Title  string `json:"title"`
	Active bool   `json:"active"`
	PID    int    `json:"-"`
}

// Focus asks for a window to be brought forward, once for each Serial.
type Focus struct {
	Window   uint64
	Maximise bool
	Serial   int
}

// GoHome shows the home view in place of the bar.
func (k *Kiosk) GoHome(id session.ID) (Snapshot, error) {
	return k.during(id, func(_ *state, v *visit) { v.atHome, v.returns = true, v.returns+1 })
}

// ShowWindow leaves the home view for one of the patron's windows, or with 0, for whatever is in front.
func (k *Kiosk) ShowWindow(id session.ID, window uint64) (Snapshot, error) {
	return k.during(id, func(_ *state, v *visit) {
		v.atHome = false
		if v.has(window) {
			v.focus = Focus{Window: window, Serial: v.focus.Serial + 1}
		}
	})
}

// SeeWindows takes the desktop's windows, oldest first, and keeps the patron's.
// A new one takes the place of the home view.
func (k *Kiosk) SeeWindows(all []Window) {
	var v *visit
	if k.read(func(s *state) { v = s.visit }); v == nil {
		return
	}
	own := slices.DeleteFunc(slices.Clone(all), func(w Window) bool { return !v.owns(w.PID) })
	k.update(func(*state) {
		for _, w := range own {
			if !v.has(w.ID) {
				v.atHome = false
				if !v.settings.OnDesktop() {
					v.focus = Focus{Window: w.ID, Maximise: true, Serial: v.focus.Serial + 1}
				}
			}
		}
		v.windows = own
	})
}

func (v *visit) has(window uint64) bool {
	return slices.ContainsFunc(v.windows, func(w Window) bool { return w.ID == window })
}

func (s *state) work() Work {
	v := s.visit
	desktop := v.settings.OnDesktop()
	return Work{
		Bar:     !v.atHome && (desktop || len(v.windows) > 0),
		Desktop: desktop,
		Windows: append([]Window{}, v.windows...),
		Tiles:   s.data.Edition,
		Files:   s.offersFiles,
		Focus:   v.focus,
	}
}
