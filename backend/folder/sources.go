package folder

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"carrel/backend/auth"
	"carrel/backend/auth/ldap"
	"carrel/backend/auth/sip2"
	"carrel/backend/auth/verdict"
	"carrel/backend/secrets"
	"carrel/backend/settings"
)

// Rules returns where s says that cards are checked.
func (f *Folder) Rules(s settings.Settings) auth.Rules {
	rules := auth.Rules{Prefix: auth.Prefix(s.CardPrefix)}
	for _, name := range s.Sources {
		rules.Sources = append(rules.Sources, auth.Source{Origin: auth.Origin(name), Remote: f.remote(name, s)})
	}
	return rules
}

// A Connection is the outcome of a test of one source.
type Connection struct {
	Source string `json:"source"`
	InUse  bool   `json:"inUse"`
	// Trouble is the cause and the fix, or empty if the source answers.
	Trouble string `json:"trouble"`
}

// TestSources tries each remote source that is in use or has an address.
func (f *Folder) TestSources(s settings.Settings) []Connection {
	tested := []Connection{}
	for _, source := range [][2]string{{"sip2", s.SIP2.Address}, {"ldap", s.LDAP.URL}} {
		c := Connection{Source: source[0], InUse: slices.Contains(s.Sources, source[0])}
		if !c.InUse && source[1] == "" {
			continue
		}
		ctx, cancel := context.WithTimeout(context.Background(), auth.Patience)
		if err := f.remote(c.Source, s).Test(ctx); err != nil {
			c.Trouble = err.Error()
		}
		cancel()
		tested = append(tested, c)
	}
	return tested
}

func (f *Folder) remote(name string, s settings.Settings) verdict.Source {
	switch name {
	case "sip2":
		return locked{f, "sip2.password", s.SIP2.Password, func(password string) verdict.Source {
			client := sip2.Client{SIP2: s.SIP2}
			client.Password = password
			return client
		}}
	case "ldap":
		return locked{f, "ldap.password", s.LDAP.Password, func(password string) verdict.Source {
			client := ldap.Client{LDAP: s.LDAP}
			client.Password = password
			return client
		}}
	}
	return nil
}

// locked is a source whose password is fetched from the keyring for each use.
type locked struct {
	folder      *Folder
	key, stored string
	with        func(password string) verdict.Source
}

func (l locked) unlock() (verdict.Source, error) {
	if l.stored == "" {
		return l.with(""), nil
	}
	password, err := l.folder.secret(l.key)
	if err != nil && l.folder.DB.OnHub() {
		return nil, fmt.Errorf("%s cannot be read: %w", l.key, err)
	} else if err != nil {
		return nil, fmt.Errorf("%s cannot be read (%w): unlock the keyring, or set it again", l.key, err)
	}
	return l.with(password), nil
}

func (l locked) Check(ctx context.Context, card, pin string) verdict.Result {
	source, err := l.unlock()
	if err != nil {
		return verdict.Because(verdict.Unavailable, "%v", err)
	}
	return source.Check(ctx, card, pin)
}

func (l locked) Test(ctx context.Context) error {
	source, err := l.unlock()
	if err != nil {
		return err
	}
	return source.Test(ctx)
}

func (f *Folder) secret(key string) (string, error) {
	if f.passwords != nil {
		return f.passwords.Get(key)
	}
	ref, err := f.keyRef()
	if err != nil {
		return "", err
	}
	return f.vault.Secret(ref, key)
}

// saveSecrets moves the passwords among changes to the keyring, leaving a mark in
// their place. undo puts back the ones that were there.
func (f *Folder) saveSecrets(ref secrets.Ref, changes map[string]string) (undo func() error, err error) {
	get := func(name string) (string, error) { return f.vault.Secret(ref, name) }
	set := func(name, password string) error { return f.vault.SetSecret(ref, name, password) }
	if f.passwords != nil {
		get, set = f.passwords.Get, f.passwords.Set
	}
	before := make(map[string]string)
	undo = func() (err error) {
		for key, password := range before {
			err = errors.Join(err, set(key, password))
		}
		return err
	}
	for name, password := range changes {
		if key, _ := settings.Find(name); err != nil || !key.Secret() || password == settings.Saved {
			continue
		}
		if old, err := get(name); err == nil {
			before[name] = old
		}
		if err = set(name, password); err != nil {
			err = fmt.Errorf("keep %s: %w", name, err)
		} else if password != "" {
			changes[name] = settings.Saved
		}
	}
	return undo, err
}
