// Package terminal reads a terminal's data folder into what its kiosk works
// from. Start with [Data.Reread].
package terminal

import (
	"log/slog"
	"reflect"
	"time"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub/client"
	"carrel/backend/session"
	"carrel/backend/settings"
)

// Data is one reading of the folder. After a failure, it keeps what was read before.
type Data struct {
	Folder *folder.Folder // nil until it has opened
	Profile
	Link       *client.Link // nil while the terminal stands alone
	Edition    int          // counts the changes of Programs
	Admissions admission.Admissions
	// Auth checks the secrets that never leave the terminal: the staff password, and the PIN of a patron who is away.
	Auth      *auth.Authenticator
	Abandoned bool  // the last run ended in the middle of a session
	Err       error // why nobody can sign in: folder.ErrNotSetUp, or a fault

	ledger *admission.Ledger
}

// Unread returns the data of a folder that has not been opened yet.
func Unread() Data {
	return Data{Profile: Profile{Settings: settings.Defaults()}, ledger: new(admission.Ledger)}
}

// Reread returns the next reading. It calls open until that has succeeded once,
// and openLink each time that the terminal has joined a hub. Running that link is left to the caller.
func (d Data) Reread(open func() (*folder.Folder, error), openLink func(dir string) (*client.Link, error)) Data {
	d.Err = d.read(open, openLink)
	return d
}

func (d *Data) read(open func() (*folder.Folder, error), openLink func(dir string) (*client.Link, error)) error {
	if d.Folder == nil {
		f, err := open()
		if err != nil {
			return err
		}
		d.Folder = f
		if d.Abandoned, err = f.DB.EndAbandonedSession(string(session.Fault)); err != nil {
			slog.Warn("record the end of an abandoned session", "err", err)
		}
	}
	next, err := InForce(d.Folder)
	link := d.Link
	switch {
	case err != nil:
	case next.Hub == nil:
		link = nil
	case link == nil || link.ID() != next.Hub.ID:
		link, err = openLink(d.Folder.Dir())
	}
	if err != nil {
		return err
	}
	if !reflect.DeepEqual(next.Programs, d.Programs) {
		d.Edition++
	}
	d.Profile, d.Link = next, link
	if d.Auth, err = d.Folder.Auth(); err != nil {
		return err
	}
	d.Admissions = nil // or each reading would keep the one before
	d.Admissions = admissions{admission.NewLocal(d.Folder, d.Auth, d.Settings, d.ledger), *d}
	return nil
}

// Forget erases the hashes of cards that have been kept for long enough.
func (d Data) Forget(now time.Time) error {
	if d.Folder == nil {
		return nil
	}
	return d.Folder.DB.Forget(now, d.Settings.Retention)
}

// Close closes the folder, if it is open.
func (d Data) Close() {
	if d.Folder != nil {
		if err := d.Folder.Close(); err != nil {
			slog.Warn("close the data folder", "err", err)
		}
	}
}
