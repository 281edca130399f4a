// Package clienttest makes a data folder that has joined a hub, for tests that need no hub to answer.
package clienttest

import (
	"crypto/x509"
	"errors"
	"testing"
	"time"

	"carrel/backend/internal/hub/client"
	"carrel/backend/internal/hub/pki"
	"carrel/backend/internal/hub/wire"
)

// Address is that of the hub. Its name is reserved, and a test must not dial it.
const Address = "hub.invalid:7443"

// Expect stores an outlook in a folder that has joined, as a link would have.
func Expect(t testing.TB, dir string, o wire.Outlook) {
	t.Helper()
	identity, err := client.LoadIdentity(client.Dir(dir))
	if err := errors.Join(err, identity.StoreOutlook(client.Dir(dir), o)); err != nil {
		t.Fatal(err)
	}
}

// Join gives dir a new identity and a config. configure replaces that config.
func Join(t testing.TB, dir string, config wire.Config) (configure func(wire.Config)) {
	t.Helper()
	must := func(errs ...error) {
		t.Helper()
		if err := errors.Join(errs...); err != nil {
			t.Fatal(err)
		}
	}
	certificate, secret, err := pki.NewAuthority(time.Now())
	authority, parseErr := pki.ParseAuthority(certificate, secret)
	must(err, parseErr)
	key := pki.NewKey()
	own, err := authority.SignTerminal("T", &x509.CertificateRequest{PublicKey: key.Public()}, time.Now())
	der, keyErr := x509.MarshalECPrivateKey(key)
	must(err, keyErr)
	identity := client.Identity{Addresses: []string{Address}, Key: der, Certificates: wire.Certificates{Terminal: own, CA: certificate}}
	configure = func(config wire.Config) { must(identity.Store(client.Dir(dir), config)) }
	configure(config)
	return configure
}
