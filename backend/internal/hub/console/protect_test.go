package console

import (
	"context"
	"crypto/tls"
	"errors"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"carrel/backend/internal/hub/sqlstore/sqltest"
	"carrel/backend/internal/problem"
)

func (f *fixture) get(path string) answer {
	return f.serve(httptest.NewRequestWithContext(f.Context(), http.MethodGet, "http://localhost"+path, nil))
}

func TestOtherSitesAndHostsAreRefused(t *testing.T) {
	f := onSQLite(t)
	c := f.as("desk all")
	for _, header := range [][2]string{{"Sec-Fetch-Site", "cross-site"}, {"Sec-Fetch-Site", "same-site"}, {"Origin", "http://localhost:1"}} {
		r := c.request("POST /terminals/A/open", nil)
		r.Header.Set(header[0], header[1])
		f.serve(r).refused(403, "forbidden")
	}
	for host, status := range map[string]int{"localhost:80": 200, "127.0.0.1": 200, "[::1]:80": 200, "other.example": 403, "127.0.0.1.example:80": 403} {
		r := c.request("GET /hub", nil)
		r.Host = host
		same(t, f.serve(r).status, status)
	}
	r := c.request("GET /hub", nil)
	r.Host, r.TLS = "hub.example:8443", &tls.ConnectionState{}
	same(t, decode[about](f.serve(r)), about{"1.2", "hub.example:7443"})
}

func TestWhatNeedsNoSession(t *testing.T) {
	f := onSQLite(t)
	f.as("admin all").do("PATCH /settings", `{"library.name": "Riverside"}`).ok()
	same(t, decode[library](f.get(apiPath+"/library")), library{Name: "Riverside", Accent: "#1d5148"})
	same(t, f.get("/healthz").ok().body, "ok\n")
	same(t, decode[map[string]any](f.get(apiPath + "/openapi.json"))["openapi"], "3.1.0")
	if got := f.get("/metrics").ok().body; !strings.Contains(got, "carrel_hub_console_streams 0") {
		t.Errorf("the metrics are %s", got)
	}
	for _, path := range []string{"/docs", "/assets", apiPath + "/nothing"} {
		f.get(path).refused(404, "not_found")
	}
	if header := f.get("/").header; !strings.Contains(header.Get("Content-Security-Policy"), "default-src 'none'") || header.Get("Cache-Control") != "no-store" {
		t.Errorf("the page has the headers %v", header)
	}
}

func TestRefusalsRepeatNoSecret(t *testing.T) {
	f := onSQLite(t)
	const secret = "73519046"
	c, long := f.as("admin all"), strings.Repeat(secret, 200)
	for _, bad := range []struct {
		line, body, field string
		status            int
	}{
		{"POST /session", `{"password": "` + secret + `"}`, "", 422},
		{"POST /session", `{"account": "admin", "password": ` + secret + `}`, "password", 422},
		{"POST /session", `{"account": "admin", "password": "` + long + `"}`, "password", 422},
		{"POST /session", `{"account": "admin", "password": "", "` + secret + `": ""}`, "", 422},
		{"POST /session", `{"account": "admin", "password": "` + secret, "", 400},
		{"POST /patrons", `{"card": "1", "name": "Ann", "pin": "` + long + `"}`, "pin", 422},
		{"PUT /accounts/admin/password", `{"password": "` + long + `"}`, "password", 422},
		{"PATCH /settings", `{"sip2.password": "` + long + `"}`, "sip2.password", 422},
	} {
		got := c.do(bad.line, bad.body)
		if p := got.refused(bad.status, "invalid"); p.Field != bad.field || p.Detail == "" || strings.Contains(got.body, secret) {
			t.Errorf("%s %.60s: %.300s", bad.line, bad.body, got.body)
		}
	}
	if got := c.do("PATCH /settings", `{"sip2.password": "`+secret+`"}`).ok().body + c.do("GET /audit", "").ok().body; strings.Contains(got, secret) {
		t.Error("a stored password is shown")
	}
	r := c.request("POST /session", strings.NewReader("password="+secret))
	r.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	f.serve(r).refused(415, "invalid")
}

func TestBodiesAndRatesAreLimited(t *testing.T) {
	f := onSQLite(t)
	c := f.as("admin all")
	padded := func(json string, size int) string { return json + strings.Repeat(" ", size-len(json)) }
	c.do("POST /patrons/search", padded(`{"search": ""}`, largestBody)).ok()
	c.do("POST /patrons/search", padded(`{"search": ""}`, largestBody+1)).refused(413, "too_large")
	c.do("PATCH /settings", padded(`{}`, largestList+1)).refused(413, "too_large")
	c.do("PUT /logo", padded(logo, largestLogo)).ok()
	f.serve(c.request("PUT /logo", io.MultiReader(strings.NewReader(padded(logo, largestLogo+1))))).refused(413, "too_large") // of no stated length

	flood := func(from string, times int, line, body string) (last answer) {
		for range times {
			r := f.nobody().request(line, strings.NewReader(body))
			r.RemoteAddr = from
			last = f.serve(r)
		}
		return last
	}
	flood("127.0.0.2:1", 2000, "GET /hub", "").refused(401, "signed_out")
	flood("127.0.0.2:2", 1, "GET /hub", "").refused(429, "busy")
	flood("127.0.0.3:1", 1, "GET /hub", "").refused(401, "signed_out")
	f.pass(time.Second)
	flood("127.0.0.2:1", 1, "GET /hub", "").refused(401, "signed_out")

	const wrong = `{"account": "admin", "password": "wrong"}`
	throttled := flood("127.0.0.4:1", 30, "POST /session", wrong)
	throttled.refused(429, "throttled")
	same(t, throttled.header.Get("Retry-After"), "60")
	flood("127.0.0.4:1", 1, "POST /session", wrong).refused(429, "busy")
}

func TestReportsAtOnceAreLimited(t *testing.T) {
	f := onSQLite(t)
	c := &console{hub: f.hub, limits: newLimits()}
	must(0, c.limits.reports.Acquire(f.Context(), mostReports))
	_, usageErr := c.report(f.Context(), caller{Desk: f.operator}, &InDates{})
	_, yearErr := c.year(f.Context(), caller{Desk: f.operator}, &InYear{})
	if !errors.Is(usageErr, problem.ErrBusy) || !errors.Is(yearErr, problem.ErrBusy) {
		t.Errorf("got %v and %v", usageErr, yearErr)
	}
}

// publicListener says that it is not on loopback.
type publicListener struct{ net.Listener }

func (publicListener) Addr() net.Addr { return &net.TCPAddr{IP: net.IPv4zero, Port: 80} }

func TestServeLimitsConnectionsAndHeaders(t *testing.T) {
	t.Parallel()
	listen := func() net.Listener { return must(net.Listen("tcp", "127.0.0.1:0")) }
	ended, end := context.WithCancel(t.Context())
	end()
	if err := Serve(ended, publicListener{listen()}, http.NotFoundHandler(), nil); err == nil {
		t.Error("plain HTTP is served beyond loopback")
	}

	ctx, stop := context.WithCancel(t.Context())
	listener, served := listen(), make(chan error)
	go func() { served <- Serve(ctx, listener, http.NotFoundHandler(), nil) }()
	var open []net.Conn
	dial := func() net.Conn {
		open = append(open, must(net.Dial("tcp", listener.Addr().String())))
		return open[len(open)-1]
	}
	ask := func(conn net.Conn, header string) string {
		_, _ = io.WriteString(conn, "GET / HTTP/1.1\r\nHost: localhost\r\nX: "+header+"\r\n\r\n")
		status := make([]byte, len("HTTP/1.1 200"))
		n, _ := io.ReadFull(conn, status)
		return string(status[:n])
	}
	for range mostFromOneAddress - 1 {
		dial()
	}
	same(t, ask(dial(), ""), "HTTP/1.1 404")
	same(t, ask(dial(), ""), "")
	same(t, ask(open[mostFromOneAddress-2], strings.Repeat("x", 2*largestHeader)), "HTTP/1.1 431")
	for _, conn := range open {
		_ = conn.Close()
	}
	stop()
	same(t, <-served, nil)
}

func TestLostDatabaseIsRefusedClearly(t *testing.T) {
	t.Parallel()
	database := sqltest.Postgres(t)
	f := newFixture(t, database)
	c := f.as("desk East")

	config := must(pgx.ParseConfig(database))
	name := config.Database
	config.Database = "postgres"
	server := must(pgx.ConnectConfig(t.Context(), config))
	defer server.Close(t.Context())
	must(server.Exec(t.Context(), `ALTER DATABASE `+name+` ALLOW_CONNECTIONS false`))
	must(server.Exec(t.Context(), `SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE datname = $1`, name))

	for _, got := range []answer{c.do("GET /terminals", ""), c.do("GET /session/ttl", ""), f.nobody().do("POST /session", adminSignIn+"}")} {
		if got.refused(503, "database_unavailable"); strings.Contains(got.body, name) {
			t.Errorf("a stranger is told %s", got.body)
		}
	}
	same(t, f.get("/healthz").status, 503)

	must(server.Exec(t.Context(), `ALTER DATABASE `+name+` ALLOW_CONNECTIONS true`))
	c.do("GET /terminals", "").ok()
	f.get("/healthz").ok()
}

func TestBoardThatCannotReadEndsItsStreams(t *testing.T) {
	f := onSQLite(t)
	stream := f.as("desk East").watch("")
	stream.expect("whole, B locked")
	f.exec(`UPDATE terminals SET status = 'damaged' WHERE name = 'B'`)
	must(0, f.hub.Disconnect(f.Context(), f.links["B"]))
	stream.expect("internal", "closed")
}

func TestScreensCodesAndPINsAreLimited(t *testing.T) {
	f := onSQLite(t)
	secret, _ := f.withQueue()
	for line, body := range map[string]string{"POST /screen/pair": `{"code": "guess"}`, "POST /screen/patron": `{"card": "", "pin": ""}`} {
		var last answer
		for range 31 {
			r := f.nobody().request(line, strings.NewReader(body))
			r.AddCookie(&http.Cookie{Name: screenCookie, Value: secret})
			last = f.serve(r)
		}
		last.refused(429, "busy")
		f.pass(time.Minute)
	}
}
