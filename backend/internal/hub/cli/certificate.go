package cli

import (
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"time"

	"carrel/backend/internal/hub/pki"
)

const (
	// ownCertificateFile holds the key too. It is kept, so that a browser's exception for it lasts.
	ownCertificateFile = "console.pem"
	ownCertificateLife = 825 * 24 * time.Hour // the longest that Apple's devices accept
	replacedWithin     = 90 * 24 * time.Hour
)

// ownCertificate returns the console's self-signed certificate, making one if the last is missing or near its end.
// The terminals' CA does not sign it, so that no browser is ever asked to trust that.
func ownCertificate(dir string, now time.Time) (tls.Certificate, error) {
	path := filepath.Join(dir, ownCertificateFile)
	if kept, err := tls.LoadX509KeyPair(path, path); err == nil && kept.Leaf.NotAfter.Sub(now) > replacedWithin {
		return kept, nil
	}
	key, host := pki.NewKey(), hostName()
	self := &x509.Certificate{
		Subject: pkix.Name{CommonName: "Carrel console"}, DNSNames: []string{host, "localhost"}, IPAddresses: ownAddresses(),
		NotBefore: now.Add(-time.Hour), NotAfter: now.Add(ownCertificateLife - time.Hour),
		KeyUsage: x509.KeyUsageDigitalSignature, ExtKeyUsage: []x509.ExtKeyUsage{x509.ExtKeyUsageServerAuth},
	}
	certificate, certificateErr := x509.CreateCertificate(rand.Reader, self, self, key.Public(), key)
	private, keyErr := x509.MarshalPKCS8PrivateKey(key)
	both := append(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificate}), pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: private})...)
	if err := errors.Join(certificateErr, keyErr, os.WriteFile(path, both, 0o600)); err != nil {
		return tls.Certificate{}, fmt.Errorf("make a certificate for the console: %w: give yours with --tls-cert and --tls-key", err)
	}
	return tls.X509KeyPair(both, both)
}

func ownAddresses() (ips []net.IP) {
	addresses, _ := net.InterfaceAddrs() // a machine may have none
	for _, address := range addresses {
		if network, ok := address.(*net.IPNet); ok {
			ips = append(ips, network.IP)
		}
	}
	return ips
}

func hostName() string {
	if name, err := os.Hostname(); err == nil && name != "" {
		return name
	}
	return "localhost"
}
