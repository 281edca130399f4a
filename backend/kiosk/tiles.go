package kiosk

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"carrel/backend/internal/problem"
	"carrel/backend/session"
	"carrel/backend/settings"
	"carrel/backend/workspace"
)

// ErrLaunch means that a program did not start. Staff are told why.
var ErrLaunch = problem.New("launch_failed", "the program did not start")

var errNoSuchTile = errors.New("there is no such tile to open at sign-in: add it, or change workspace.open")

// A Tile is a program as the page shows it.
type Tile struct {
	Name string `json:"name"`
	Icon string `json:"icon"` // a data URL, or empty
	Site bool   `json:"site"`
}

// Tiles returns what the patron of session id may open.
func (k *Kiosk) Tiles(id session.ID) ([]Tile, error) {
	var programs []workspace.Program
	err := k.readDuring(id, func(s *state, _ *visit) { programs = s.data.Programs })
	return tilesOf(k.config.Machine, programs), err
}

func tilesOf(machine Machine, programs []workspace.Program) []Tile {
	return each(programs, func(p workspace.Program) Tile { return tileOf(machine, p) })
}

func tileOf(machine Machine, p workspace.Program) Tile {
	return Tile{Name: p.Name, Icon: machine.Icon(p), Site: p.URL != ""}
}

// Launch starts one of the programs that staff chose.
func (k *Kiosk) Launch(id session.ID, name string) error {
	return k.launch(id, func(s *state) (workspace.Program, bool) {
		if i := slices.IndexFunc(s.data.Programs, named(name)); i >= 0 {
			return s.data.Programs[i], true
		}
		return workspace.Program{}, false
	})
}

func (k *Kiosk) launch(id session.ID, choose func(*state) (workspace.Program, bool)) error {
	var v *visit
	var program workspace.Program
	var returns int
	var look *settings.Display
	_, _ = k.during(id, func(s *state, live *visit) {
		if chosen, found := choose(s); found {
			v, program, returns, look = live, chosen, live.returns, live.look
			live.launched = true
		}
	})
	if v == nil {
		return ErrNotAllowed
	}
	space, err := v.open(k.config.Machine, k.journal)
	if err != nil {
		return err
	}
	style(space, look)
	failure := space.Launch(program)
	// A browser that is already running opens no new window to leave home for.
	_, err = k.during(id, func(_ *state, v *visit) {
		if failure == nil && v.returns == returns {
			v.atHome = false
		}
	})
	if err != nil {
		return err // the ending killed the program, which is no trouble
	}
	k.journal.NoteProgram(program.Name, failure)
	if failure != nil {
		return fmt.Errorf("%w: %w", ErrLaunch, failure)
	}
	return nil
}

func named(name string) func(workspace.Program) bool {
	return func(p workspace.Program) bool { return strings.EqualFold(p.Name, name) }
}
