package console

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"crypto/tls"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	gocmp "github.com/google/go-cmp/cmp"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/hubtest"
	"carrel/backend/internal/hub/pki"
	"carrel/backend/internal/hub/sqlstore/sqltest"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
)

// A fixture is a library whose clock moves only by hand. The branch Main has
// the group Public with the terminal A, and the branch East has Kids with B.
type fixture struct {
	testing.TB
	hub      *hub.Hub
	operator *hub.Desk
	handler  http.Handler
	stop     func()
	passed   atomic.Int64
	links    map[string]hub.Link
	certOfA  *tls.Certificate
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func newFixture(t testing.TB, database string) *fixture {
	f := &fixture{TB: t, hub: hubtest.New(t, database), links: make(map[string]hub.Link)}
	start := time.Now().Truncate(time.Second)
	f.hub.Now = func() time.Time { return start.Add(time.Duration(f.passed.Load())) }
	f.operator = f.hub.Desk(hub.Operator)
	must(0, f.operator.SaveBranch(t.Context(), "Main", "Main", "UTC"))
	must(0, f.operator.SaveBranch(t.Context(), "", "East", "UTC"))
	must(0, f.operator.SaveGroup(t.Context(), "", "Kids", "East"))
	must(f.hub.Beat(t.Context(), "server", nil))
	f.certOfA = f.join("A", "Public")
	f.join("B", "Kids")
	ctx, stop := context.WithCancel(t.Context())
	f.handler, f.stop = must(New(ctx, f.hub, Options{Version: "1.2", Listen: "0.0.0.0:7443", quietFor: time.Hour})), stop
	return f
}

func onSQLite(t *testing.T) *fixture {
	t.Parallel()
	return newFixture(t, "")
}

func onEachDatabase(t *testing.T, test func(*fixture)) {
	t.Parallel()
	sqltest.Each(t, func(t *testing.T, database string) { test(newFixture(t, database)) })
}

// another returns the same library as a second hub serves it.
func (f *fixture) another() *fixture {
	other := &fixture{TB: f.TB, hub: hubtest.Another(f.TB, f.hub)}
	other.hub.Now = f.hub.Now
	other.handler = must(New(f.Context(), other.hub, Options{quietFor: time.Hour}))
	return other
}

func (f *fixture) pass(d time.Duration) { f.passed.Add(int64(d)) }

func (f *fixture) join(name, group string) *tls.Certificate {
	ctx, key := f.Context(), pki.NewKey()
	token := must(wire.ParseToken(must(f.operator.MakeToken(ctx, []string{"127.0.0.1:7443"}, group, 1))))
	joined := must(f.hub.Join(ctx, wire.JoinRequest{Secret: token.Secret, Name: name, Request: must(pki.NewRequest(key)), Now: f.hub.Now()}))
	f.links[name] = hub.Link{ID: "link", Terminal: must(f.operator.Terminal(ctx, name)).ID, Server: "server"}
	must(f.hub.Connect(ctx, f.links[name], wire.Hello{Status: wire.Status{State: "locked"}}))
	return &tls.Certificate{Certificate: [][]byte{joined.Terminal}, PrivateKey: key}
}

// seatGuest starts a visit at a terminal.
func (f *fixture) seatGuest(terminal, visit string) {
	must(f.hub.TellState(f.Context(), f.links[terminal], wire.Status{State: "active", Visit: &wire.Event{Visit: visit}}))
}

func (f *fixture) exec(query string, args ...any) {
	must(f.hub.Home.DB.Exec(f.Context(), query, args...))
}

func (f *fixture) count(rows string) (n int) {
	must(0, f.hub.Home.DB.Row(f.Context(), `SELECT count(*) FROM `+rows).Scan(&n))
	return n
}

// A client has a session's token, or none.
type client struct {
	f     *fixture
	token string
}

// as signs in the account "ROLE BRANCH", or "ROLE all", which it adds if need be. It spares the tests the hashing.
func (f *fixture) as(account string) client {
	role, branch, _ := strings.Cut(account, " ")
	branch, _, _ = strings.Cut(branch, " ")
	f.exec(`INSERT INTO accounts VALUES (?1, ?1, ?2, ?3, ?4, 'hash') ON CONFLICT DO NOTHING`, account, hub.NameKey(account), role, branch == "all")
	f.exec(`INSERT INTO account_branches SELECT CAST(?1 AS TEXT), id FROM branches WHERE name = ?2 ON CONFLICT DO NOTHING`, account, branch)
	token := rand.Text()
	tokenSum, credential := sha256.Sum256([]byte(token)), sha256.Sum256([]byte("hash"))
	f.exec(`INSERT INTO console_sessions (token_sum, account, credential, input_at) VALUES (?1, ?2, ?3, ?4)`, tokenSum[:], account, credential[:], f.hub.Now().UnixMilli())
	return client{f, token}
}

func (f *fixture) nobody() client { return client{f: f} }

// request takes a line like "GET /terminals".
func (c client) request(line string, content io.Reader) *http.Request {
	method, path, _ := strings.Cut(line, " ")
	r := httptest.NewRequestWithContext(c.f.Context(), method, "http://localhost"+apiPath+path, content)
	r.Header.Set("Content-Type", "application/json")
	if c.token != "" {
		r.Header.Set("Authorization", "Bearer "+c.token)
	}
	return r
}

func (c client) do(line, content string) answer {
	return c.f.serve(c.request(line, strings.NewReader(content)))
}

func (f *fixture) serve(r *http.Request) answer {
	w := httptest.NewRecorder()
	f.handler.ServeHTTP(w, r)
	return answer{f.TB, r.Method + " " + r.URL.RequestURI(), w.Code, w.Header(), w.Body.String()}
}

type answer struct {
	t      testing.TB
	asked  string
	status int
	header http.Header
	body   string
}

func (a answer) ok() answer {
	a.t.Helper()
	if a.status/100 != 2 {
		a.t.Fatalf("%s: %d %s", a.asked, a.status, a.body)
	}
	return a
}

func (a answer) refused(status int, code string) (p problem.Problem) {
	a.t.Helper()
	if err := json.Unmarshal([]byte(a.body), &p); err != nil || a.status != status || p.Code != code {
		a.t.Errorf("%s: %d %.300s, want %d %s", a.asked, a.status, cmp.Or(a.body, "and no body"), status, code)
	}
	return p
}

func decode[T any](a answer) (value T) {
	a.t.Helper()
	if err := json.Unmarshal([]byte(a.ok().body), &value); err != nil {
		a.t.Fatal(err)
	}
	return value
}

func same[T any](t testing.TB, got, want T) {
	t.Helper()
	if diff := gocmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}
