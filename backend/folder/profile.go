package folder

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"carrel/backend/invalid"
	"carrel/backend/settings"
	"carrel/backend/store"
	"carrel/backend/workspace"
)

// A Profile is what makes terminals alike: their settings and their programs.
type Profile struct {
	Settings map[string]string
	Programs []workspace.Program // nil leaves them as they are
}

type programEntry struct {
	Name    string   `toml:"name"`
	Command []string `toml:"command,omitempty"`
	URL     string   `toml:"url,omitempty"`
}

type programEntries struct {
	Programs []programEntry `toml:"programs"`
}

// Export writes the folder's profile as TOML. It holds no secret and no patron.
func (f *Folder) Export(w io.Writer) error {
	s, err := f.Settings()
	if err != nil {
		return err
	}
	programs, err := f.Programs()
	if err != nil {
		return err
	}
	return WriteProfile(w, s, settings.Keys(), programs)
}

// WriteProfile writes some keys of s as TOML, and then programs, unless they are nil.
func WriteProfile(w io.Writer, s settings.Settings, keys []settings.Key, programs []workspace.Program) error {
	if err := s.WriteKeys(w, keys); err != nil || programs == nil {
		return err
	}
	entries := programEntries{[]programEntry{}}
	for _, p := range programs {
		entries.Programs = append(entries.Programs, programEntry(p))
	}
	return toml.NewEncoder(w).Encode(entries)
}

// ReadProfile reads what [Folder.Export] writes, or any part of it.
func ReadProfile(r io.Reader) (Profile, error) {
	var entries programEntries
	changes, err := settings.ReadTOML(r, &entries)
	if err != nil {
		return Profile{}, err
	}
	if len(changes) == 0 && entries.Programs == nil {
		return Profile{}, errors.New("the file holds no settings: the command `settings export` writes one that does")
	}
	var programs []workspace.Program
	if entries.Programs != nil {
		programs = []workspace.Program{}
	}
	for _, entry := range entries.Programs {
		programs = append(programs, workspace.Program(entry))
	}
	if programs, err = CheckPrograms(programs); err != nil {
		return Profile{}, err
	}
	return Profile{Settings: changes, Programs: programs}, nil
}

// CheckPrograms returns a list of tiles as it is stored, or says why it cannot be. nil stays nil.
func CheckPrograms(given []workspace.Program) ([]workspace.Program, error) {
	checked := slices.Clone(given)
	for i, p := range given {
		if p.URL != "" {
			p.Command = append([]string{p.URL}, p.Command...)
		}
		p, err := workspace.NewProgram(p.Name, p.Command)
		sameName := func(q workspace.Program) bool { return strings.EqualFold(q.Name, p.Name) }
		if err == nil && (i >= mostPrograms || slices.ContainsFunc(checked[:i], sameName)) {
			err = invalid.Field("name", "give at most %d programs, each with a name of its own", mostPrograms)
		}
		if err != nil {
			return nil, fmt.Errorf("program %d: %w", i+1, err)
		}
		checked[i] = p
	}
	return checked, nil
}

// Apply checks a profile, and stores all of it or none.
func (f *Folder) Apply(p Profile) error {
	changes, err := settings.Normalize(p.Settings)
	if err != nil || len(changes) == 0 && p.Programs == nil {
		return err
	}
	ref, err := f.keyRef()
	if err != nil {
		return err
	}
	undo, err := f.saveSecrets(ref, changes)
	if err == nil {
		err = f.DB.SaveSettings(changes, storedPrograms(p.Programs))
	}
	if err != nil {
		return errors.Join(fmt.Errorf("save the settings: %w", err), undo())
	}
	return nil
}

func storedPrograms(programs []workspace.Program) []store.Program {
	if programs == nil {
		return nil
	}
	stored := make([]store.Program, len(programs))
	for i, p := range programs {
		stored[i] = store.Program(p)
	}
	return stored
}
