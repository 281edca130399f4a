package archive

import (
	"archive/tar"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"filippo.io/age"
)

const largestDatabase = 4 << 30

// ErrOtherKind means that a backup is a hub's where a terminal's was wanted, or the reverse.
var ErrOtherKind = errors.New("the backup holds another kind of database")

// Decrypt checks the passphrase, and returns what [Unpack] takes. program is the one whose backup is wanted.
func Decrypt(backup io.Reader, passphrase, program string) (io.Reader, error) {
	identity, err := age.NewScryptIdentity(passphrase)
	if err != nil {
		return nil, errors.New("the passphrase is empty: give the one that the backup was made with")
	}
	identity.SetMaxWorkFactor(20)
	plain, err := age.Decrypt(backup, identity)
	if _, wrong := errors.AsType[*age.NoIdentityMatchError](err); wrong {
		return nil, errors.New("the passphrase is wrong: give the one that the backup was made with")
	} else if err != nil {
		return nil, fmt.Errorf("this is not a backup, or its start is damaged: give a file that `%s backup` wrote", program)
	}
	return plain, nil
}

// Unpack writes the entry that has the name of the new file database there, and returns the secrets.
func Unpack(plain io.Reader, database string) (map[string]string, error) {
	entries, err := unpack(plain, database)
	if _, ours := errors.AsType[*os.PathError](err); ours || errors.Is(err, ErrOtherKind) {
		return nil, fmt.Errorf("unpack the backup: %w", err)
	} else if err != nil {
		return nil, fmt.Errorf("the backup is damaged or cut off (%w): copy it again", err)
	}
	return entries, nil
}

func unpack(plain io.Reader, database string) (map[string]string, error) {
	entries, name := make(map[string]string), filepath.Base(database)
	for archive := tar.NewReader(plain); ; {
		header, err := archive.Next()
		switch {
		case errors.Is(err, io.EOF):
			if _, found := entries[name]; !found {
				return nil, errors.New("it holds no database")
			}
			_, err = io.Copy(io.Discard, plain) // age vouches for the end only when that is read
			return entries, err
		case err != nil:
			return nil, err
		case header.Name == name && header.Size <= largestDatabase:
			entries[name], err = "", WriteFile(database, archive)
		case header.Name != name && filepath.Ext(header.Name) == filepath.Ext(name):
			err = ErrOtherKind
		case header.Size <= 4096 && len(entries) < 100:
			var content []byte
			content, err = io.ReadAll(archive)
			entries[header.Name] = string(content)
		default:
			err = errors.New("it holds more than a backup does")
		}
		if err != nil {
			return nil, err
		}
	}
}

// WriteFile makes a new private file, which is on disk when it returns.
func WriteFile(path string, content io.Reader) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	_, err = io.Copy(file, content)
	return errors.Join(err, file.Sync(), file.Close())
}
