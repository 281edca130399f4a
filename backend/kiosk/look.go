package kiosk

import (
	"slices"

	"carrel/backend/session"
	"carrel/backend/settings"
	"carrel/backend/workspace"
)

// SetLook takes the language, size and contrast that the patron has chosen, for
// their programs and for any window that replaces this one. The tile of
// workspace.open waits for a visit's first look, so as to start in it.
func (k *Kiosk) SetLook(id session.ID, look settings.Display) error {
	var open string
	var offered bool
	_, err := k.during(id, func(s *state, v *visit) {
		if v.look == nil {
			open = v.settings.OpenTile
			offered = slices.ContainsFunc(s.data.Programs, named(open))
		}
		v.look = &look
	})
	switch {
	case err != nil || open == "":
		return err
	case !offered:
		k.journal.NoteProgram(open, errNoSuchTile)
		return nil
	}
	return k.Launch(id, open)
}

func style(space workspace.Space, look *settings.Display) {
	if styler, ok := space.(workspace.Styler); ok && look != nil {
		styler.SetLook(workspace.Look{Language: look.Language, LargeText: look.LargeText, HighContrast: look.HighContrast})
	}
}
