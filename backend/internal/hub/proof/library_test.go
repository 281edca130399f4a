//go:build linux

package proof

import (
	"fmt"
	"net/url"
	"strconv"
	"testing"
	"time"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/home"
	"carrel/backend/internal/hub/hubtest"
	"carrel/backend/internal/hub/sim"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/store"
)

const pin = "7391"

// A library is hubs that share a database, and their terminals.
type library struct {
	t        testing.TB
	hubs     []*process
	database []*proxy // of each hub, if that is PostgreSQL
	zone     *time.Location
	room     sim.Room
}

// newLibrary starts one hub on SQLite, or two on PostgreSQL.
func newLibrary(t testing.TB, program, database string, settings map[string]string) *library {
	l := &library{t: t}
	locations := []string{database}
	if sqlstore.IsPostgres(database) {
		l.database = []*proxy{newProxy(t), newProxy(t)}
		locations = []string{through(l.database[0], database), through(l.database[1], database)}
	}
	for _, location := range locations {
		p := newProcess(t, program)
		h, err := home.SetUp(t.Context(), p.dir, home.Options{Database: location, AdminPassword: hubtest.Password})
		must(t, err)
		must(t, h.Close())
		l.hubs = append(l.hubs, p)
	}
	t.Cleanup(l.room.Close)
	l.with(func(h *hub.Hub) {
		var err error
		l.zone, err = time.LoadLocation(fmt.Sprintf("Etc/GMT%+d", time.Now().UTC().Hour()-12)) // at noon, so that no pass expires
		must(t, err)
		desk := h.Desk(hub.Operator)
		must(t, desk.SaveBranch(t.Context(), hub.FirstBranch, hub.FirstBranch, l.zone.String()))
		must(t, desk.Apply(t.Context(), hub.Scope{}, folder.Profile{Settings: settings}))
	})
	for _, p := range l.hubs {
		p.start()
	}
	return l
}

func through(p *proxy, database string) string {
	u, err := url.Parse(database)
	must(p.t, err)
	server := u.Host
	u.Host = p.to(func() string { return server })
	return u.String()
}

// with opens the library as a command does. Kept open, SQLite would never have to recover from a kill.
func (l *library) with(act func(*hub.Hub)) {
	l.t.Helper()
	h, err := home.Open(l.t.Context(), l.hubs[0].dir, "")
	must(l.t, err)
	defer h.Close()
	opened, err := hub.Open(l.t.Context(), h)
	must(l.t, err)
	act(opened)
}

// addCards adds patrons with the numbers after first, who share one hash, which saves the time of making each.
func (l *library) addCards(first, count int) (cards []admission.Credentials) {
	l.with(func(h *hub.Hub) {
		must(l.t, h.Desk(hub.Operator).Staff(l.t.Context()).AddPatron(auth.PatronForm{Card: strconv.Itoa(first), Name: "Sample Patron", PIN: pin}))
		patron, err := h.Home.DB.Library().Patron(strconv.Itoa(first))
		must(l.t, err)
		var patrons []store.Patron
		for i := range count {
			patron.Card = strconv.Itoa(first + 1 + i)
			patron.Account = patron.Card
			patrons, cards = append(patrons, patron), append(cards, admission.Credentials{Card: patron.Card, PIN: pin})
		}
		must(l.t, h.Home.DB.Library().AddPatrons(patrons...))
	})
	return cards
}

func (l *library) addPasses(count int) (passes []admission.Credentials) {
	l.with(func(h *hub.Hub) {
		tickets, err := h.Desk(hub.Operator).Staff(l.t.Context()).In(l.zone).MakePasses(count, 60)
		must(l.t, err)
		for _, t := range tickets {
			passes = append(passes, admission.Credentials{Card: t.Card, PIN: t.PIN})
		}
	})
	return passes
}

// join switches on a terminal that reaches the hubs through network. Terminals take turns in which they try first.
func (l *library) join(network *proxy, onEnd func(sim.Ending)) *sim.Terminal {
	number := len(l.room.Terminals())
	var addresses []string
	for i := range l.hubs {
		addresses = append(addresses, network.to(l.hubs[(number+i)%len(l.hubs)].address))
	}
	var token string
	l.with(func(h *hub.Hub) { token = hubtest.Token(l.t, h, addresses...) })
	terminal, err := l.room.Join(l.t.Context(), token, sim.Options{Name: fmt.Sprint("PC ", number), OnEnd: onEnd})
	must(l.t, err)
	must(l.t, terminal.SwitchOn())
	await(l.t, "a terminal to come online", func() bool { return terminal.Link().Online })
	return terminal
}

// patience is for what must happen at all. It has room for a lease, and a busy machine.
const patience = 90 * time.Second

func eventually(done func() bool) bool {
	for limit := time.Now().Add(patience); !done(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(limit) {
			return false
		}
	}
	return true
}

func await(t testing.TB, what string, done func() bool) {
	t.Helper()
	if !eventually(done) {
		t.Fatalf("gave up waiting for %s", what)
	}
}
