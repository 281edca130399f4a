package pki

import (
	"crypto/tls"
	"errors"
	"testing"
	"time"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func newAuthority(now time.Time) *Authority {
	certificate, key, err := NewAuthority(now)
	return must(ParseAuthority(must(certificate, err), key))
}

func terminalOf(a *Authority, now time.Time) *tls.Certificate {
	key := NewKey()
	der := must(a.SignTerminal("T", must(ParseRequest(must(NewRequest(key)))), now))
	return &tls.Certificate{Certificate: [][]byte{der, a.Certificate.Raw}, PrivateKey: key}
}

func handshake(t *testing.T, hub, terminal *tls.Config) (hubErr, terminalErr error) {
	listener := must(tls.Listen("tcp", "127.0.0.1:0", hub))
	defer listener.Close()
	dialled := make(chan error)
	go func() {
		conn, err := (&tls.Dialer{Config: terminal}).DialContext(t.Context(), "tcp", listener.Addr().String())
		if dialled <- err; err == nil {
			conn.Close()
		}
	}()
	conn := must(listener.Accept())
	defer conn.Close()
	return conn.(*tls.Conn).Handshake(), <-dialled
}

func TestEachEndTakesOnlyItsOwnLibrary(t *testing.T) {
	now := time.Now()
	ours, theirs, future := newAuthority(now), newAuthority(now), newAuthority(now.AddDate(5, 0, 0))
	pin := func(a *Authority) []byte { return Fingerprint(a.Certificate.RawSubjectPublicKeyInfo) }
	showing := func(c tls.Certificate) *tls.Config { return &tls.Config{Certificates: []tls.Certificate{c}} }
	borrowed := must(theirs.SignHub())
	borrowed.Certificate[1] = ours.Certificate.Raw

	for name, hub := range map[string]*tls.Config{
		"another library's hub":   must(theirs.HubTLS()),
		"a hub that shows our CA": showing(borrowed),
		"one of our terminals":    showing(*terminalOf(ours, now)),
	} {
		if _, err := handshake(t, hub, TerminalTLS(pin(ours), nil)); !errors.Is(err, ErrWrongHub) {
			t.Errorf("%s: %v", name, err)
		}
	}
	if _, err := handshake(t, must(future.HubTLS()), TerminalTLS(pin(future), nil)); err != nil {
		t.Errorf("a terminal whose clock is years behind: %v", err)
	}
	for name, own := range map[string]*tls.Certificate{
		"ours": terminalOf(ours, now), "theirs": terminalOf(theirs, now), "expired": terminalOf(ours, now.Add(-terminalLife-time.Hour)),
	} {
		if err, _ := handshake(t, must(ours.HubTLS()), TerminalTLS(pin(ours), own)); (err == nil) != (name == "ours") {
			t.Errorf("a certificate that is %s: %v", name, err)
		}
	}
}
