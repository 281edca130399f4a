package staff

import (
	"maps"
	"slices"

	"carrel/backend/folder"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/terminal"
	"carrel/backend/settings"
)

// A terminal that has joined a hub keeps its own patrons, tiles and settings untouched, for
// when it leaves. Every method that would change them asks one of these first.

func (s *Service) ownsCards() error {
	return terminal.RefuseIfJoined(s.folder, "card", "patrons and blocks", "patrons")
}

func (s *Service) ownsPasses() error {
	return terminal.RefuseIfJoined(s.folder, "count", "guest passes", "passes")
}

func (s *Service) ownsPrograms() error {
	return terminal.RefuseIfJoined(s.folder, "name", "the tiles", "programs")
}

func (s *Service) ownsProfile(p folder.Profile) error {
	for _, name := range slices.Sorted(maps.Keys(p.Settings)) {
		if k, err := settings.Find(name); err == nil && wire.ReachOf(k.Name) != wire.TerminalOnly {
			return terminal.RefuseIfJoined(s.folder, k.Name, k.Name, "settings set")
		}
	}
	if p.Programs != nil {
		return s.ownsPrograms()
	}
	return nil
}
