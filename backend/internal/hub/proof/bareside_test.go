//go:build e2e && linux

package proof

import (
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"math/rand/v2"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/coder/websocket"

	"carrel/backend/internal/hub/pki"
	"carrel/backend/internal/hub/wire"
)

// bareSide is the program in baseline/, with terminals that only read, write and ping.
type bareSide struct {
	*process
	desk
	terminals []*websocket.Conn
	commands  chan time.Time // when each reached its terminal
}

func newBareSide(b *testing.B, program string, terminals int) *bareSide {
	s := &bareSide{process: newProcess(b, program), commands: make(chan time.Time, 1)}
	client := &http.Client{Transport: &http.Transport{TLSClientConfig: s.makeCertificate(b), DialContext: (&net.Dialer{KeepAlive: -1}).DialContext}}
	s.start()
	ctx := b.Context()
	for i := range terminals {
		socket, _, err := websocket.Dial(ctx, "wss://"+s.address()+"/"+nameOf(i), &websocket.DialOptions{HTTPClient: client})
		must(b, err)
		s.terminals = append(s.terminals, socket)
		go func() {
			for _, _, err := socket.Read(ctx); err == nil; _, _, err = socket.Read(ctx) {
				s.commands <- time.Now()
			}
		}()
		go func() {
			for time.Sleep(rand.N(pingSpread)); socket.Ping(ctx) == nil; {
				time.Sleep(wire.Heartbeat)
			}
		}()
	}
	s.url = s.ports.Load().console
	s.openBoard(b)
	return s
}

// pingSpread is about that of a hub's terminals after its restart. A server pays less for pings that come together.
const pingSpread = 3 * time.Second

// makeCertificate gives the server one like a hub's, and returns what trusts it.
func (s *bareSide) makeCertificate(b *testing.B) *tls.Config {
	ca, caKey, err := pki.NewAuthority(time.Now())
	must(b, err)
	authority, err := pki.ParseAuthority(ca, caKey)
	must(b, err)
	own, err := authority.SignHub()
	must(b, err)
	key, err := x509.MarshalPKCS8PrivateKey(own.PrivateKey)
	must(b, err)
	var chain []byte
	for _, der := range own.Certificate {
		chain = append(chain, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: der})...)
	}
	must(b, os.WriteFile(filepath.Join(s.dir, "cert.pem"), chain, 0o600))
	must(b, os.WriteFile(filepath.Join(s.dir, "key.pem"), pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key}), 0o600))
	return pki.TerminalTLS(pki.Fingerprint(authority.Certificate.RawSubjectPublicKeyInfo), nil)
}

func (s *bareSide) command(b *testing.B, terminal int) time.Duration {
	sent := time.Now()
	s.post(b, "/commands/"+nameOf(terminal), `{"kind":"message","text":"The library closes in ten minutes."}`)
	return receive(b, "a command", s.commands).Sub(sent)
}

func (s *bareSide) event(b *testing.B, terminal int) time.Duration {
	happened := time.Now()
	must(b, s.terminals[terminal].Write(b.Context(), websocket.MessageText, []byte(`{"state":"locked"}`)))
	return receive(b, "the board", s.board).at.Sub(happened)
}
