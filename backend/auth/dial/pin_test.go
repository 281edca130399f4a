package dial

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/sha256"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"fmt"
	"net"
	"strings"
	"testing"
	"time"
)

// handshake returns what a client makes of a self-signed certificate, which it has as its authority.
func handshake(t *testing.T, names []string, pin func(fingerprint [32]byte) string) error {
	t.Helper()
	public, private, _ := ed25519.GenerateKey(nil)
	template := &x509.Certificate{Subject: pkix.Name{CommonName: "dc.example.org"}, DNSNames: names, NotAfter: time.Now().Add(time.Hour)}
	raw, err := x509.CreateCertificate(rand.Reader, template, template, public, private)
	if err != nil {
		t.Fatal(err)
	}
	leaf, _ := x509.ParseCertificate(raw)
	listener, err := tls.Listen("tcp", "127.0.0.1:0", &tls.Config{Certificates: []tls.Certificate{{Certificate: [][]byte{raw}, PrivateKey: private}}})
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	go func() {
		if conn, err := listener.Accept(); err == nil {
			_, _ = conn.Read(make([]byte, 1))
			conn.Close()
		}
	}()
	conn, err := net.Dial("tcp", listener.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()

	config, _ := Trust("dc.example.org", "", "")
	config.RootCAs = x509.NewCertPool()
	config.RootCAs.AddCert(leaf)
	distrust := Pin(config, "ldap", pin(sha256.Sum256(raw)))
	if _, err := TLS(t.Context(), conn, config, ""); (err == nil) != (distrust() == nil) {
		t.Fatalf("the handshake gave %v, but the verdict is %v", err, distrust())
	}
	return distrust()
}

func TestPin(t *testing.T) {
	none := func([32]byte) string { return "" }
	same := func(sum [32]byte) string { return strings.ReplaceAll(fmt.Sprintf("% X", sum), " ", ":") }
	another := func([32]byte) string { return strings.Repeat("ab", 32) }
	for _, c := range []struct {
		names []string
		pin   func([32]byte) string
		want  string
	}{
		{[]string{"dc.example.org"}, none, "<nil>"},
		{[]string{"other.example.org"}, none, "not trusted"},
		{nil, none, "only a Common Name"},
		{nil, same, "<nil>"},
		{[]string{"dc.example.org"}, another, "not the pinned one"},
	} {
		if got := fmt.Sprint(handshake(t, c.names, c.pin)); !strings.Contains(got, c.want) {
			t.Errorf("%v: %s, want %s", c.names, got, c.want)
		}
	}
}
