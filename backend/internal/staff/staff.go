// Package staff holds every action that staff take on the library's data, once.
// The command line and the staff area both call a [Service], having checked who is asking.
package staff

import (
	"time"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/internal/terminal"
	"carrel/backend/settings"
)

// A Service acts on one data folder. Each change is committed together with its
// audit event, and is in force at the running kiosk by the time its method returns.
type Service struct {
	folder *folder.Folder
	reload func() error
	zone   *time.Location // nil for this machine's
}

// New returns the service of f. reload makes a running kiosk read f again.
func New(f *folder.Folder, reload func() error) *Service { return &Service{folder: f, reload: reload} }

// In returns s for a branch's time zone, which decides the day of new passes and of expiry.
func (s *Service) In(zone *time.Location) *Service { return &Service{s.folder, s.reload, zone} }

// apply takes the outcome of a change to something that a kiosk keeps in memory or
// that may end a session: settings, tiles, and who is welcome. All else it reads at each use.
func (s *Service) apply(err error) error {
	if err != nil {
		return err
	}
	return s.reload()
}

// Settings returns the settings in force.
func (s *Service) Settings() (settings.Settings, error) {
	p, err := terminal.InForce(s.folder)
	return p.Settings, err
}

// prefix needs no key, so what uses it alone works while the keyring is out of reach.
func (s *Service) prefix() (auth.Prefix, error) {
	current, err := s.folder.Settings()
	return auth.Prefix(current.CardPrefix), err
}

// accounts reads the key, and where cards are looked up.
func (s *Service) accounts() (*auth.Authenticator, auth.Rules, error) {
	if err := s.ownsCards(); err != nil {
		return nil, auth.Rules{}, err
	}
	current, err := s.folder.Settings()
	if err != nil {
		return nil, auth.Rules{}, err
	}
	a, err := s.folder.Auth()
	rules := s.folder.Rules(current)
	rules.Zone = s.zone
	return a, rules, err
}

// withAccounts is accounts for an action that has no result.
func (s *Service) withAccounts(act func(*auth.Authenticator, auth.Prefix) error) error {
	a, rules, err := s.accounts()
	if err != nil {
		return err
	}
	return act(a, rules.Prefix)
}

// CheckKey fails if the key cannot be read. Call it before asking anyone to type a secret.
func (s *Service) CheckKey() error {
	_, err := s.folder.Auth()
	return err
}

// ChangePassword replaces the staff password, given the current one.
func (s *Service) ChangePassword(current, next string) error {
	a, err := s.folder.Auth()
	if err != nil {
		return err
	}
	return a.ChangeStaffPassword(current, next)
}

// ResetPassword replaces a forgotten staff password.
func (s *Service) ResetPassword(next string) error {
	a, err := s.folder.Auth()
	if err != nil {
		return err
	}
	return a.ResetStaffPassword(next)
}
