// Package pki makes the certificates by which a hub and its terminals know each other.
// Start with [Authority], the hub's own CA.
package pki

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/sha256"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"errors"
	"time"
)

const (
	// HubName is the name in every hub's certificate, whatever address it is reached at.
	HubName = "carrel-hub"

	authorityLife = 50 * 365 * 24 * time.Hour
	// terminalLife leaves a year for a terminal that is switched off just before it would renew.
	terminalLife = 2 * 365 * 24 * time.Hour
	backdating   = 24 * time.Hour
)

// An Authority signs the certificates of one library.
type Authority struct {
	Certificate *x509.Certificate
	key         *ecdsa.PrivateKey
}

// NewKey returns a key for a terminal or a hub.
func NewKey() *ecdsa.PrivateKey {
	key, _ := ecdsa.GenerateKey(elliptic.P256(), rand.Reader) // never fails
	return key
}

// NewAuthority returns the certificate and key of a new authority, in DER.
func NewAuthority(now time.Time) (certificate, key []byte, err error) {
	private := NewKey()
	self := &x509.Certificate{
		Subject: pkix.Name{CommonName: "Carrel hub CA"}, NotBefore: now.Add(-backdating), NotAfter: now.Add(authorityLife),
		IsCA: true, BasicConstraintsValid: true, MaxPathLenZero: true, KeyUsage: x509.KeyUsageCertSign,
	}
	if certificate, err = x509.CreateCertificate(rand.Reader, self, self, private.Public(), private); err != nil {
		return nil, nil, err
	}
	key, err = x509.MarshalECPrivateKey(private)
	return certificate, key, err
}

// ParseAuthority reads what [NewAuthority] returned.
func ParseAuthority(certificate, key []byte) (*Authority, error) {
	parsed, certificateErr := x509.ParseCertificate(certificate)
	private, keyErr := x509.ParseECPrivateKey(key)
	return &Authority{parsed, private}, errors.Join(certificateErr, keyErr)
}

// Fingerprint returns the SHA-256 of a public key, given in DER.
func Fingerprint(publicKey []byte) []byte {
	sum := sha256.Sum256(publicKey)
	return sum[:]
}

// NewRequest asks for a certificate for key, and proves that the asker holds it.
func NewRequest(key *ecdsa.PrivateKey) ([]byte, error) {
	return x509.CreateCertificateRequest(rand.Reader, new(x509.CertificateRequest), key)
}

// ParseRequest reads and checks what [NewRequest] returned.
func ParseRequest(der []byte) (*x509.CertificateRequest, error) {
	request, err := x509.ParseCertificateRequest(der)
	if err != nil {
		return nil, err
	}
	if request.PublicKeyAlgorithm != x509.ECDSA {
		return nil, errors.New("its key is not ECDSA")
	}
	return request, request.CheckSignature()
}

// SignTerminal returns a certificate that names the terminal id. Of the request, it takes only the key.
func (a *Authority) SignTerminal(id string, request *x509.CertificateRequest, now time.Time) ([]byte, error) {
	return x509.CreateCertificate(rand.Reader, &x509.Certificate{
		Subject: pkix.Name{CommonName: id}, NotBefore: now.Add(-backdating), NotAfter: now.Add(terminalLife),
		KeyUsage: x509.KeyUsageDigitalSignature, ExtKeyUsage: []x509.ExtKeyUsage{x509.ExtKeyUsageClientAuth},
	}, a.Certificate, request.PublicKey, a.key)
}

// DueForRenewal reports whether a terminal's certificate is past half of its life.
func DueForRenewal(c *x509.Certificate, now time.Time) bool {
	return c.NotAfter.Sub(now) < terminalLife/2
}

// SignHub returns a new key, which is never stored, with its certificate and the authority's.
func (a *Authority) SignHub() (tls.Certificate, error) {
	key := NewKey()
	der, err := x509.CreateCertificate(rand.Reader, &x509.Certificate{
		Subject: pkix.Name{CommonName: HubName}, DNSNames: []string{HubName}, NotBefore: a.Certificate.NotBefore, NotAfter: a.Certificate.NotAfter,
		KeyUsage: x509.KeyUsageDigitalSignature, ExtKeyUsage: []x509.ExtKeyUsage{x509.ExtKeyUsageServerAuth},
	}, a.Certificate, key.Public(), a.key)
	return tls.Certificate{Certificate: [][]byte{der, a.Certificate.Raw}, PrivateKey: key}, err
}
