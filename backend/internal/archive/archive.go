// Package archive writes and reads the backups of terminals and hubs. Start with [Write].
// A backup is a tar archive of a few secrets and then a database, encrypted by age with a passphrase.
package archive

import (
	"archive/tar"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"
	"unicode/utf8"

	"filippo.io/age"
)

const shortestPassphrase = 8

// WorkFactor is age's own: about a second, and 256 MB. Tests lower it.
var WorkFactor = 18

// CheckPassphrase says why passphrase cannot protect a backup, if it cannot.
func CheckPassphrase(passphrase string) error {
	if utf8.RuneCountInString(passphrase) < shortestPassphrase {
		return fmt.Errorf("the passphrase is too short: use at least %d characters", shortestPassphrase)
	}
	return nil
}

// Write writes secrets, each a name and its content, and then the file database under its own name.
func Write(w io.Writer, passphrase string, secrets [][2]string, database string) error {
	file, err := os.Open(database)
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	recipient, err := age.NewScryptRecipient(passphrase)
	if err != nil {
		return err
	}
	recipient.SetWorkFactor(WorkFactor)
	encrypted, err := age.Encrypt(w, recipient)
	if err != nil {
		return err
	}
	archive := tar.NewWriter(encrypted)
	for _, secret := range secrets {
		if err := addEntry(archive, secret[0], int64(len(secret[1])), strings.NewReader(secret[1])); err != nil {
			return err
		}
	}
	return errors.Join(addEntry(archive, filepath.Base(database), info.Size(), file), archive.Close(), encrypted.Close())
}

func addEntry(archive *tar.Writer, name string, size int64, content io.Reader) error {
	if err := archive.WriteHeader(&tar.Header{Name: name, Size: size, Mode: 0o600, ModTime: time.Now()}); err != nil {
		return err
	}
	_, err := io.Copy(archive, content)
	return err
}
