package pki

import (
	"bytes"
	"crypto/tls"
	"crypto/x509"
	"errors"
)

// ErrWrongHub means that what answered has no certificate from the expected authority.
var ErrWrongHub = errors.New("the server is not this library's hub")

// HubTLS is for the port that terminals dial. A terminal that is joining has no certificate yet.
func (a *Authority) HubTLS() (*tls.Config, error) {
	own, err := a.SignHub()
	return &tls.Config{
		MinVersion: tls.VersionTLS13, Certificates: []tls.Certificate{own}, SessionTicketsDisabled: true,
		ClientAuth: tls.VerifyClientCertIfGiven, ClientCAs: poolOf(a.Certificate),
	}, err
}

// TerminalTLS trusts only a hub whose authority has the given [Fingerprint]. It leaves out
// the terminal's own clock, so that a wrong one can be named as such. own is nil while joining.
func TerminalTLS(authority []byte, own *tls.Certificate) *tls.Config {
	config := &tls.Config{MinVersion: tls.VersionTLS13, ServerName: HubName, InsecureSkipVerify: true} // in favour of what follows
	config.VerifyConnection = func(state tls.ConnectionState) error {
		chain := state.PeerCertificates
		if len(chain) != 2 || !bytes.Equal(Fingerprint(chain[1].RawSubjectPublicKeyInfo), authority) {
			return ErrWrongHub
		}
		if _, err := chain[0].Verify(x509.VerifyOptions{DNSName: HubName, Roots: poolOf(chain[1]), CurrentTime: chain[0].NotBefore}); err != nil {
			return ErrWrongHub
		}
		return nil
	}
	if own != nil {
		config.Certificates = []tls.Certificate{*own}
	}
	return config
}

func poolOf(c *x509.Certificate) *x509.CertPool {
	pool := x509.NewCertPool()
	pool.AddCert(c)
	return pool
}
