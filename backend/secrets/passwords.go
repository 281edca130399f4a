package secrets

import (
	"errors"
	"os"
	"path/filepath"
)

// A folder's passwords for servers are kept beside its key: in the keyring, or in private files.

// Secret returns the password of the given name.
func (v Vault) Secret(ref Ref, name string) (string, error) {
	if ref.InFile() {
		secret, err := os.ReadFile(v.secretFile(name))
		return string(secret), err
	}
	return v.Keyring.Get(ref.fingerprint() + " " + name)
}

// SetSecret stores a password, in place of any other of that name.
func (v Vault) SetSecret(ref Ref, name, secret string) error {
	if !ref.InFile() {
		return v.Keyring.Set(ref.fingerprint()+" "+name, secret)
	}
	draft := v.secretFile(name) + ".new"
	if err := os.Remove(draft); err != nil && !errors.Is(err, os.ErrNotExist) {
		return err
	}
	if err := writePrivate(draft, secret); err != nil {
		return err
	}
	return os.Rename(draft, v.secretFile(name))
}

func (v Vault) secretFile(name string) string { return filepath.Join(v.Dir, name+".key") }
