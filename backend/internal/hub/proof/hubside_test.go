//go:build e2e && linux

package proof

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"
	"time"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/hubtest"
	"carrel/backend/internal/hub/sim"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/session"
)

// hubSide is carrel-hub on SQLite, with the default settings.
type hubSide struct {
	*library
	*process
	desk
	terminals []*sim.Terminal
	commands  chan time.Time // when each reached its terminal
}

func newHubSide(b *testing.B, program string, terminals int) *hubSide {
	l := newLibrary(b, program, "", nil)
	s := &hubSide{library: l, process: l.hubs[0], commands: make(chan time.Time, 1)}
	s.listen = s.address()
	var token string
	l.with(func(h *hub.Hub) { token = hubtest.Token(b, h, s.listen) })
	for i := range terminals {
		t, err := l.room.Join(b.Context(), token, sim.Options{Name: nameOf(i), OnCommand: func(wire.Command) { s.commands <- time.Now() }})
		must(b, err)
		must(b, t.SwitchOn())
		s.terminals = append(s.terminals, t)
	}
	s.awaitAll(b, true)
	return s
}

func nameOf(terminal int) string { return fmt.Sprint("PC", terminal) }

func (s *hubSide) awaitAll(b *testing.B, online bool) {
	await(b, "every terminal's link to change", func() bool {
		return !slices.ContainsFunc(s.terminals, func(t *sim.Terminal) bool { return t.Link().Online != online })
	})
}

func (s *hubSide) openConsole(b *testing.B) {
	s.url = s.ports.Load().console + "/api/v1"
	var signedIn struct{ Token string }
	must(b, json.Unmarshal(s.post(b, "/session", fmt.Sprintf(`{"account":"admin","password":%q,"bearer":true}`, hubtest.Password)), &signedIn))
	s.token = signedIn.Token
	s.openBoard(b)
	receive(b, "the room", s.board)
}

func (s *hubSide) send(b *testing.B, terminal int, order string) (arrived time.Time) {
	s.post(b, "/commands", fmt.Sprintf(`{%s,"targets":[{"terminal":%q}]}`, order, nameOf(terminal)))
	return receive(b, "a command", s.commands)
}

func (s *hubSide) command(b *testing.B, terminal int) time.Duration {
	sent := time.Now()
	return s.send(b, terminal, `"kind":"message","text":"The library closes in ten minutes."`).Sub(sent)
}

// event is a sign-out.
func (s *hubSide) event(b *testing.B, terminal int) time.Duration {
	s.send(b, terminal, `"kind":"start_guest"`)
	s.whenShown(b, terminal, session.Active)
	time.Sleep(2 * pause)
	happened := time.Now()
	s.terminals[terminal].SignOut()
	return s.whenShown(b, terminal, session.Locked).Sub(happened)
}

func (s *hubSide) whenShown(b *testing.B, terminal int, state session.State) time.Time {
	for {
		var room struct{ Terminals []hub.Terminal }
		event := receive(b, "the board", s.board)
		must(b, json.Unmarshal(event.data, &room))
		if slices.ContainsFunc(room.Terminals, func(t hub.Terminal) bool { return t.Name == nameOf(terminal) && t.State == state.String() }) {
			return event.at
		}
	}
}
