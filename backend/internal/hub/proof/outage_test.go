//go:build linux

package proof

import (
	"os"
	"strings"
	"testing"
	"time"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/sqlstore/sqltest"
)

// The outage is a full disk for SQLite, and a lost server for PostgreSQL. The hubs are killed before it is over.
func TestOutageRefusesClearlyAndLosesNothing(t *testing.T) {
	t.Parallel()
	sqltest.Each(t, func(t *testing.T, database string) {
		t.Parallel()
		l, history := newLibrary(t, os.Args[0], database, map[string]string{"daily_limit": "12h"}), newHistory()
		card, pass := l.addCards(20_000, 1)[0], l.addPasses(1)[0]
		first, second := newStation(t, l, history), newStation(t, l, history)
		expect := func(got, want string) {
			t.Helper()
			if got != want {
				t.Fatalf("a sign-in gave %q, want %q", got, want)
			}
		}
		expect(first.signIn(card), "")
		first.signOut()
		expect(first.signIn(card), "")
		await(t, "both visits to be acknowledged", first.settled)

		if setAll(l.database, cut); l.database == nil {
			l.hubs[0].fillDisk()
		}
		expect(second.signIn(pass), "unavailable")
		if _, err := second.SignIn(t.Context(), pass); err == nil || !strings.Contains(err.Error(), "cannot use its database: run `carrel-hub doctor`") {
			t.Errorf("the refusal is %v, want the cause and the fix", err)
		}
		time.Sleep(time.Second) // so that there is something to charge
		if len(first.endings) > 0 {
			t.Fatal("the outage ended a visit")
		}
		if first.signOut(); first.settled() {
			t.Error("the hub acknowledged what it could not store")
		}

		for _, p := range l.hubs {
			p.kill()
		}
		setAll(l.database, working)
		for _, p := range l.hubs {
			p.start()
		}
		await(t, "the terminals to catch up", func() bool { return first.settled() && second.settled() })
		expect(second.signIn(pass), "")
		second.signOut()
		await(t, "the terminal to catch up", second.settled)
		history.checkHolders(t)
		l.with(func(h *hub.Hub) { history.checkVisits(t, h) })
	})
}
