package terminal

import (
	"errors"

	"carrel/backend/folder"
	"carrel/backend/internal/hub/client"
	"carrel/backend/invalid"
)

// RefuseIfJoined returns nil if f stands alone. Otherwise it says, as an error about
// field, that the hub looks after what, and which command of carrel-hub to use.
func RefuseIfJoined(f *folder.Folder, field, what, command string) error {
	identity, err := identityOf(f)
	if errors.Is(err, client.ErrNotJoined) {
		return nil
	} else if err != nil {
		return err
	}
	return invalid.Field(field, "%s looks after %s for this terminal: use its console or `carrel-hub %s` there, or first run `carrel hub leave`",
		nameOf(identity.Addresses), what, command)
}
