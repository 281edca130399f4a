package command

import (
	"bufio"
	"encoding/json"
	"errors"
	"io"
	"os"
	"text/tabwriter"

	"carrel/backend/folder"
	"carrel/backend/internal/staff"
	"carrel/backend/settings"
	"carrel/backend/workspace"
)

// Env is what every command is given. The program fills in Dir, WithStaff and WithLayer.
type Env struct {
	About         Program
	Administrator bool // started the command
	In            *os.File
	Out           io.Writer // results, for scripts
	Notes         io.Writer // prompts and advice, for people

	Dir string // the data folder
	// WithStaff runs act with the staff service of the data folder, which must be set up.
	WithStaff func(act func(*staff.Service) error) error
	// WithLayer runs act on the settings and tiles that the command is about.
	WithLayer func(act func(Layer) error) error

	lines *bufio.Reader // of In, once a secret has been read from it
}

// A Layer is the settings and tiles of a terminal, or of some part of a hub's library.
type Layer interface {
	Settings() (settings.Settings, error)
	ApplyProfile(folder.Profile) error
	Export(io.Writer) error
	Programs() ([]workspace.Program, error)
	AddProgram(name string, command []string, installed func() []workspace.Program) (workspace.Program, error)
	RemoveProgram(name string) error
}

// ErrNotApplied means that a change was stored, but a running kiosk could not be told.
var ErrNotApplied = errors.New("the change is saved, but applies only after a restart")

// WithSecret is WithStaff for an action that needs a secret, which is asked for only if it can be used.
func (e *Env) WithSecret(ask func(prompt string) (string, error), prompt string, act func(s *staff.Service, secret string) error) error {
	return e.WithStaff(func(s *staff.Service) error {
		if err := s.CheckKey(); err != nil {
			return err
		}
		secret, err := ask(prompt)
		if err != nil {
			return err
		}
		return act(s, secret)
	})
}

// Table returns a writer that lines up tab-separated columns on Out, once it is flushed.
func (e *Env) Table() *tabwriter.Writer { return tabwriter.NewWriter(e.Out, 0, 0, 2, ' ', 0) }

// PrintJSON prints v as one line.
func (e *Env) PrintJSON(v any) error { return json.NewEncoder(e.Out).Encode(v) }

// YesNo is how a table shows b.
func YesNo(b bool) string {
	if b {
		return "yes"
	}
	return "no"
}
