package client

import (
	"crypto/ecdsa"
	"crypto/tls"
	"crypto/x509"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"

	"carrel/backend/internal/hub/pki"
	"carrel/backend/internal/hub/wire"
)

// ErrNotJoined means that the terminal stands alone.
var ErrNotJoined = errors.New("this terminal has not joined a hub")

// An Identity is how a terminal finds its hub, and how each knows the other.
type Identity struct {
	Addresses    []string          `json:"addresses"`
	Key          []byte            `json:"key"` // in DER
	Certificates wire.Certificates `json:"certificates"`

	key     *ecdsa.PrivateKey
	own, ca *x509.Certificate
}

// LoadIdentity fails with [ErrNotJoined] if there is none.
func LoadIdentity(s Storage) (i Identity, err error) {
	content, err := s.Load(identityFile)
	if errors.Is(err, fs.ErrNotExist) {
		return i, ErrNotJoined
	}
	if err == nil && (json.Unmarshal(content, &i) != nil || i.parse() != nil) {
		err = errDamaged
	}
	if err != nil {
		return Identity{}, fmt.Errorf("read %s: %w: run `carrel hub leave`, then join again", identityFile, err)
	}
	return i, nil
}

func (i *Identity) parse() error {
	var keyErr, ownErr, caErr error
	i.key, keyErr = x509.ParseECPrivateKey(i.Key)
	i.own, ownErr = x509.ParseCertificate(i.Certificates.Terminal)
	i.ca, caErr = x509.ParseCertificate(i.Certificates.CA)
	if err := errors.Join(keyErr, ownErr, caErr); err != nil {
		return err
	}
	if len(i.Addresses) == 0 || !i.key.PublicKey.Equal(i.own.PublicKey) {
		return errors.New("it has no address, or a certificate for another key")
	}
	return nil
}

// Store makes i the terminal's identity, with its first config.
func (i Identity) Store(s Storage, config wire.Config) error {
	if err := i.parse(); err != nil {
		return fmt.Errorf("the hub's certificates cannot be used: %w", err)
	}
	if err := save(s, configFile, i.ID(), config); err != nil {
		return err
	}
	return i.save(s)
}

func (i Identity) save(s Storage) error {
	content, err := json.Marshal(i)
	if err != nil {
		return err
	}
	return s.Save(identityFile, content)
}

// ID differs each time that a terminal joins, and outlasts a renewal.
func (i Identity) ID() string {
	return hex.EncodeToString(pki.Fingerprint(i.own.RawSubjectPublicKeyInfo))
}

// Config returns the last that the hub sent. If that is lost, its version is empty, and the hub sends it again.
func (i Identity) Config(s Storage) (wire.Config, error) {
	return load[wire.Config](s, configFile, i.ID())
}

func (i Identity) tls() *tls.Config {
	own := &tls.Certificate{Certificate: [][]byte{i.own.Raw}, PrivateKey: i.key, Leaf: i.own}
	return pki.TerminalTLS(pki.Fingerprint(i.ca.RawSubjectPublicKeyInfo), own)
}

// Forget makes the terminal stand alone, without telling the hub. See [Link.Leave].
func Forget(s Storage) error {
	if err := s.Remove(identityFile); err != nil {
		return err
	}
	return errors.Join(s.Remove(configFile), s.Remove(outboxFile), s.Remove(obeyedFile), s.Remove(outlookFile), s.Remove(joiningFile))
}
