// Package hubtest starts real hubs on loopback, for tests.
package hubtest

import (
	"cmp"
	"context"
	"net"
	"sync"
	"testing"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/home"
	"carrel/backend/internal/hub/server"
)

// Password is that of the account admin.
const Password = "admin password"

// New sets up a library in a database as sqltest gives one, or with "", in SQLite.
func New(t testing.TB, database string) *hub.Hub {
	t.Helper()
	h, err := home.SetUp(t.Context(), t.TempDir(), home.Options{Database: database, AdminPassword: Password})
	return open(t, h, err)
}

// Another opens the same library again, as a second hub or a command would.
func Another(t testing.TB, first *hub.Hub) *hub.Hub {
	t.Helper()
	h, err := home.Open(t.Context(), first.Home.Dir, "")
	return open(t, h, err)
}

func open(t testing.TB, h *home.Home, err error) *hub.Hub {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = h.Close() })
	library, err := hub.Open(t.Context(), h)
	if err != nil {
		t.Fatal(err)
	}
	return library
}

// Serving is a hub that terminals can dial.
type Serving struct {
	*server.Server
	Address string
	Stop    func() // returns once every link is closed; the end of the test calls it too
}

// Serve serves h at an address, or with "", at a free port of loopback.
func Serve(t testing.TB, h *hub.Hub, address string) Serving {
	t.Helper()
	listener, err := net.Listen("tcp", cmp.Or(address, "127.0.0.1:0"))
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	var running sync.WaitGroup
	s := Serving{server.New(h), listener.Addr().String(), func() { cancel(); running.Wait() }}
	running.Go(func() {
		if err := s.Serve(ctx, listener); err != nil && ctx.Err() == nil {
			t.Error(err)
		}
	})
	t.Cleanup(s.Stop)
	return s
}

// Token returns one with which any number of terminals can join the first group.
func Token(t testing.TB, h *hub.Hub, addresses ...string) string {
	t.Helper()
	token, err := h.Desk(hub.Operator).MakeToken(t.Context(), addresses, "", hub.MostTerminals)
	if err != nil {
		t.Fatal(err)
	}
	return token
}
