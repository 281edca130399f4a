package kiosk

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"carrel/backend/session"
	"carrel/backend/settings"
	"carrel/backend/store"
	"carrel/backend/workspace"
)

// ErrLaunch means that a program did not start. Staff are told why.
var ErrLaunch = errors.New("the program did not start")

var errNoSuchTile = errors.New("there is no such tile to open at sign-in: add it, or change workspace.open")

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

// A Tile is a program as the page shows it.
type Tile struct {
	Name string `json:"name"`
	Icon string `json:"icon"` // a data URL, or empty
	Site bool   `json:"site"`
}

// Tiles returns what the patron of session id may open.
func (k *Kiosk) Tiles(id session.ID) ([]Tile, error) {
	var programs []workspace.Program
	_, err := k.during(id, func(*visit, time.Duration) { programs = k.data.programs })
	return k.tiles(programs), err
}

func (k *Kiosk) tiles(programs []workspace.Program) []Tile {
	tiles := make([]Tile, len(programs))
	for i, p := range programs {
		tiles[i] = k.tile(p)
	}
	return tiles
}

func (k *Kiosk) tile(p workspace.Program) Tile {
	return Tile{Name: p.Name, Icon: k.config.Machine.Icon(p), Site: p.URL != ""}
}

// Launch starts one of the programs that staff chose.
func (k *Kiosk) Launch(id session.ID, name string) error {
	return k.launch(id, func() (workspace.Program, bool) {
		if i := slices.IndexFunc(k.data.programs, named(name)); i >= 0 {
			return k.data.programs[i], true
		}
		return workspace.Program{}, false
	})
}

// launch calls choose under k.mu.
func (k *Kiosk) launch(id session.ID, choose func() (workspace.Program, bool)) error {
	var v *visit
	var program workspace.Program
	var returns int
	var look *settings.Display
	_, _ = k.during(id, func(live *visit, _ time.Duration) {
		if chosen, found := choose(); found {
			v, program, returns, look = live, chosen, live.returns, live.look
			live.launched = true
		}
	})
	if v == nil {
		return ErrNotAllowed
	}
	space, err := v.open(k)
	if err != nil {
		return err
	}
	style(space, look)
	failure := space.Launch(program)
	// A browser that is already running opens no new window to leave home for.
	_, err = k.during(id, func(v *visit, _ time.Duration) {
		if failure == nil && v.returns == returns {
			v.atHome = false
		}
	})
	if err != nil {
		return err // the ending killed the program, which is no trouble
	}
	k.note(store.ProgramTopic(program.Name), failure)
	if failure != nil {
		return fmt.Errorf("%w: %w", ErrLaunch, failure)
	}
	return nil
}

func named(name string) func(workspace.Program) bool {
	return func(p workspace.Program) bool { return strings.EqualFold(p.Name, name) }
}

// GoHome shows the home view in place of the bar.
func (k *Kiosk) GoHome(id session.ID) (Snapshot, error) {
	return k.during(id, func(v *visit, _ time.Duration) { v.atHome, v.returns = true, v.returns+1 })
}

// ShowWindow leaves the home view for one of the patron's windows, or with 0, for whatever is in front.
func (k *Kiosk) ShowWindow(id session.ID, window uint64) (Snapshot, error) {
	return k.during(id, func(v *visit, _ time.Duration) {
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
	if k.locked(func(time.Duration) { v = k.visit }); v == nil {
		return
	}
	own := slices.DeleteFunc(slices.Clone(all), func(w Window) bool { return !v.owns(w.PID) })
	k.update(func(time.Duration) {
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

func (v *visit) work(d data) Work {
	desktop := v.settings.OnDesktop()
	return Work{
		Bar:     !v.atHome && (desktop || len(v.windows) > 0),
		Desktop: desktop,
		Windows: append([]Window{}, v.windows...),
		Tiles:   d.edition,
		Files:   d.offersFiles,
		Focus:   v.focus,
	}
}

// during runs change if id is the live session of a patron who is at the terminal.
func (k *Kiosk) during(id session.ID, change func(*visit, time.Duration)) (Snapshot, error) {
	err := ErrNotAllowed
	snapshot := k.update(func(now time.Duration) {
		if st := k.patron.Status(now); st.ID == id && st.State.Open() {
			change(k.visit, now)
			err = nil
		}
	})
	return snapshot, err
}
