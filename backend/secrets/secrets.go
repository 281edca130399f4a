// Package secrets keeps each data folder's key outside its database, so that a
// copied database gives up nothing. Start with [Vault].
package secrets

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// ErrUnreadable means that a folder has a key, but it cannot be had now.
var ErrUnreadable = errors.New("the key that protects PINs cannot be read")

// Key is a data folder's secret.
type Key struct{ bytes [32]byte }

// Format keeps the key out of logs and errors.
func (Key) Format(f fmt.State, _ rune) { _, _ = f.Write([]byte("[key]")) }

// Sum returns a keyed hash of text. Sums made for different purposes are unrelated.
func (k Key) Sum(purpose, text string) []byte {
	mac := hmac.New(sha256.New, k.bytes[:])
	mac.Write([]byte(purpose + "\x00" + text))
	return mac.Sum(nil)
}

func (k Key) fingerprint() string { return hex.EncodeToString(k.Sum("fingerprint", "")[:16]) }

// Encode returns the key itself, as it is stored.
func (k Key) Encode() string { return hex.EncodeToString(k.bytes[:]) }

func decode(text string) (Key, error) {
	var k Key
	raw, err := hex.DecodeString(strings.TrimSpace(text))
	if err != nil || len(raw) != len(k.bytes) {
		return k, errors.New("what is stored is not a key") // err would quote it
	}
	copy(k.bytes[:], raw)
	return k, nil
}

// A Ref says where a key is and how to recognise it, as "keyring:FINGERPRINT"
// or "file:FINGERPRINT". It is not secret.
type Ref string

// InFile reports whether the key is in a file instead of the keyring.
func (r Ref) InFile() bool { return strings.HasPrefix(string(r), "file:") }

func (r Ref) fingerprint() string {
	_, fingerprint, _ := strings.Cut(string(r), ":")
	return fingerprint
}

// A Keyring stores secrets by name. Its calls return within seconds.
type Keyring interface {
	Get(name string) (string, error)
	Set(name, secret string) error
}

// A Vault makes and finds the key of the data folder Dir.
type Vault struct {
	Dir     string
	Keyring Keyring
}

// File returns the path at which the key is kept if no keyring answered at set-up.
func (v Vault) File() string { return filepath.Join(v.Dir, "carrel.key") }

// Create makes a key and stores it in the keyring, or failing that in a file
// that only its owner can read. It never overwrites a key.
func (v Vault) Create() (Key, Ref, error) {
	var key Key
	_, _ = rand.Read(key.bytes[:]) // never fails
	return v.keep(key)
}

// Adopt stores an encoded key from another machine as Create would, if it is the one that was names.
func (v Vault) Adopt(encoded string, was Ref) (Ref, error) {
	key, err := decode(encoded)
	if err != nil || key.fingerprint() != was.fingerprint() {
		return "", errors.New("the key does not belong to the database")
	}
	_, ref, err := v.keep(key)
	return ref, err
}

func (v Vault) keep(key Key) (Key, Ref, error) {
	if v.Keyring.Set(key.fingerprint(), key.Encode()) == nil {
		return key, Ref("keyring:" + key.fingerprint()), nil
	}
	err := writePrivate(v.File(), key.Encode()+"\n")
	if errors.Is(err, fs.ErrExist) {
		key, err = v.readFile() // a database that was moved away may still need it
	}
	if err != nil {
		return Key{}, "", fmt.Errorf("keep the key in %s: %w", v.File(), err)
	}
	return key, Ref("file:" + key.fingerprint()), nil
}

// Load returns the key that ref names, or [ErrUnreadable]. It never makes one.
func (v Vault) Load(ref Ref) (Key, error) {
	read := func() (Key, error) { return v.readKeyring(ref.fingerprint()) }
	fix := "start and unlock the keyring of the account that set Carrel up"
	if ref.InFile() {
		read, fix = v.readFile, "put back "+v.File()+", readable by this account"
	}
	key, err := read()
	if err == nil && key.fingerprint() != ref.fingerprint() {
		err = errors.New("the stored key belongs to another data folder")
	}
	if err != nil {
		return Key{}, fmt.Errorf("%w (%w): %s", ErrUnreadable, err, fix)
	}
	return key, nil
}

func (v Vault) readKeyring(name string) (Key, error) {
	text, err := v.Keyring.Get(name)
	if err != nil {
		return Key{}, err
	}
	return decode(text)
}

func (v Vault) readFile() (Key, error) {
	text, err := os.ReadFile(v.File())
	if err != nil {
		return Key{}, err
	}
	return decode(string(text))
}

func writePrivate(path, content string) error {
	file, err := createPrivate(path)
	if err != nil {
		return err
	}
	_, err = file.WriteString(content)
	if err := errors.Join(err, file.Sync(), file.Close()); err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}
