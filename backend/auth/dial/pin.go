package dial

import (
	"crypto/sha256"
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"strings"
)

// Pin takes over the verification of a configuration from [Trust]. Given a SHA-256
// fingerprint, it accepts that certificate and no other; otherwise it verifies as before.
// After a failed handshake, distrust returns the cause and the fix if the certificate was at
// fault. section is what the settings begin with, such as "ldap".
func Pin(config *tls.Config, section, fingerprint string) (distrust func() error) {
	var failure error
	config.InsecureSkipVerify = true // since VerifyConnection does it
	config.VerifyConnection = func(state tls.ConnectionState) error {
		failure = verify(config, state.PeerCertificates, section, fingerprint)
		return failure
	}
	return func() error { return failure }
}

func verify(config *tls.Config, chain []*x509.Certificate, section, pinned string) error {
	leaf := chain[0] // a client's handshake fails earlier without one
	actual := fmt.Sprintf("%x", sha256.Sum256(leaf.Raw))
	if pinned != "" {
		if !strings.EqualFold(strings.NewReplacer(":", "", " ", "").Replace(pinned), actual) {
			return fmt.Errorf("the server's certificate is not the pinned one: if whoever runs it confirms the SHA-256 fingerprint %s, set %s.fingerprint to that", actual, section)
		}
		return nil
	}
	if len(leaf.DNSNames) == 0 && len(leaf.IPAddresses) == 0 {
		return fmt.Errorf("the server's certificate has only a Common Name, so it cannot be verified: have it issued with a Subject Alternative Name, "+
			"or if whoever runs the server confirms the SHA-256 fingerprint %s, set %s.fingerprint to that", actual, section)
	}
	options := x509.VerifyOptions{DNSName: config.ServerName, Roots: config.RootCAs, Intermediates: x509.NewCertPool()}
	for _, certificate := range chain[1:] {
		options.Intermediates.AddCert(certificate)
	}
	if _, err := leaf.Verify(options); err != nil {
		return fmt.Errorf("the server's certificate is not trusted (%w): check the host name and the date, and name a private authority in %s.ca_file", err, section)
	}
	return nil
}
