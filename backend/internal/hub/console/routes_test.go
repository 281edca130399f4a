package console

import (
	"crypto/tls"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"carrel/backend/folder"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/pki"
	"carrel/backend/internal/hub/wire"
)

// Who may use a route, the first being the least of them. Every example is about the branch Main.
var (
	staffAccounts = []string{"desk Main", "desk East", "desk all", "admin Main", "admin East", "admin all"}
	everyone      = append([]string{"nobody"}, staffAccounts...)
	staffOfMain   = []string{"desk Main", "desk all", "admin Main", "admin all"}
	admins        = []string{"admin Main", "admin East", "admin all"}
	adminsOfMain  = []string{"admin Main", "admin all"}
	adminsOfAll   = []string{"admin all"}
	screens       = []string{"screen"}
)

const atMain = "?level=branch&name=Main"

// examples run in order. The least caller that may use one gets its status.
var examples = []struct {
	allowed    []string
	line, body string
	status     int
}{
	{everyone, "GET /library", "", 200},
	{everyone, "POST /session", `{"account": "admin"}`, 422},
	{everyone, "GET /session/ttl", "", 200},
	{staffAccounts, "GET /session", "", 200},
	{staffAccounts, "POST /session/activity", `{"agoMs": 0}`, 200},
	{staffAccounts, "PUT /session/password", `{"current": "", "next": "short"}`, 422},
	{staffAccounts, "DELETE /session", "", 204},
	{staffAccounts, "GET /hub", "", 200},

	{staffAccounts, "GET /terminals", "", 200},
	{staffOfMain, "GET /terminals?branch=Main", "", 200},
	{staffOfMain, "GET /events?branch=Main", "", 200},
	{staffOfMain, "GET /terminals/A", "", 200},
	{staffOfMain, "POST /terminals/A/open", "", 200},
	{staffOfMain, "POST /commands", `{"kind": "restart", "targets": [{"terminal": "A"}]}`, 200},
	{[]string{"desk all", "admin all"}, "POST /commands", `{"kind": "restart", "targets": [{"terminal": "A"}, {"terminal": "B"}]}`, 200},
	{staffOfMain, "GET /commands/COMMAND", "", 200},
	{staffOfMain, "PUT /out-of-order", `{"terminals": ["A"], "outOfOrder": true}`, 204},
	{[]string{"desk all", "admin all"}, "PUT /out-of-order", `{"terminals": ["A", "B"], "outOfOrder": false}`, 204},

	{adminsOfMain, "GET /settings" + atMain, "", 200},
	{adminsOfMain, "GET /settings?level=terminal&name=A", "", 200},
	{adminsOfAll, "GET /settings", "", 200},
	{adminsOfMain, "PATCH /settings?level=group&name=Public", `{"idle_timeout": "5m"}`, 200},
	{adminsOfAll, "PATCH /settings", `{"idle_timeout": "5m"}`, 200},
	{adminsOfMain, "DELETE /settings/idle_timeout" + atMain, "", 200},
	{adminsOfAll, "DELETE /settings/idle_timeout", "", 200},
	{adminsOfMain, "PUT /logo" + atMain, logo, 200},
	{adminsOfAll, "PUT /logo", logo, 200},
	{adminsOfMain, "POST /programs" + atMain, `{"name": "News", "target": "https://example.org"}`, 200},
	{adminsOfAll, "POST /programs", `{"name": "Writer", "target": "libreoffice --writer"}`, 200},
	{adminsOfMain, "GET /programs" + atMain, "", 200},
	{adminsOfMain, "DELETE /programs" + atMain + "&program=news", "", 200},
	{adminsOfMain, "POST /programs/inherit" + atMain, "", 200},
	{adminsOfAll, "POST /sources/test", "", 200},
	{adminsOfAll, "GET /advisories", "", 200},

	{staffAccounts, "POST /patrons", `{"card": "417", "name": "Tilda", "pin": "0042"}`, 204},
	{staffAccounts, "PUT /patrons", `{"card": "417", "name": "Tilda B"}`, 204},
	{staffAccounts, "POST /patrons/search", `{"search": "til"}`, 200},
	{staffAccounts, "POST /patrons/is-local", `{"card": "417"}`, 200},
	{staffAccounts, "POST /patrons/clear-wait", `{"card": "417"}`, 204},
	{staffAccounts, "GET /blocks", "", 200},
	{staffAccounts, "PUT /blocks", `{"card": "417", "blocked": true}`, 204},
	{staffAccounts, "POST /patrons/remove", `{"card": "417"}`, 204},
	{staffOfMain, "POST /passes", `{"count": 1, "minutes": 30, "branch": "Main"}`, 200},
	{staffAccounts, "POST /passes/sheet", `{"tickets": [{"card": "001", "pin": "1", "minutes": 30, "day": "2027-03-31"}]}`, 200},
	{admins, "PUT /import/file", "card,name\n1,Ann\n", 204},
	{admins, "POST /import", `{"dryRun": true}`, 204},
	{admins, "GET /import", "", 200},
	{admins, "DELETE /import", "", 204},

	{staffOfMain, "GET /reports/sessions" + atMain, "", 200},
	{staffOfMain, "GET /reports/sessions.csv?level=terminal&name=A", "", 200},
	{staffOfMain, "GET /reports/year?level=group&name=Public", "", 200},
	{staffOfMain, "GET /reports/year.csv" + atMain, "", 200},
	{adminsOfMain, "GET /audit?branch=Main", "", 200},

	{staffAccounts, "GET /queues", "", 200},
	{staffOfMain, "POST /queues", `{"card": "555", "group": "Public"}`, 200},
	{staffOfMain, "DELETE /queues/Public/1", "", 204},
	{staffOfMain, "GET /bookings?group=Public", "", 200},
	{staffOfMain, "POST /bookings", `{"card": "555", "group": "Public", "day": "TOMORROW", "time": "12:00"}`, 200},
	{staffOfMain, "POST /classes", `{"title": "Email", "terminals": ["A"], "day": "TOMORROW", "time": "14:00"}`, 200},
	{staffOfMain, "PUT /bookings/BOOKING", `{"day": "TOMORROW", "time": "10:00"}`, 200},
	{staffOfMain, "DELETE /bookings/BOOKING", "", 204},
	{adminsOfMain, "POST /screens", `{"name": "Wall", "kind": "wall", "branch": "Main"}`, 200},
	{admins, "GET /screens", "", 200},
	{adminsOfMain, "DELETE /screens/Wall", "", 204},

	{everyone, "POST /screen/pair", `{"code": "wrong"}`, 422},
	{screens, "POST /screen/display", "", 200},
	{screens, "POST /screen/patron", `{"card": "PASS", "pin": "PIN"}`, 200},
	{screens, "POST /screen/join", `{"token": "TOKEN", "group": "GROUP"}`, 200},
	{screens, "POST /screen/standing", `{"token": "TOKEN"}`, 200},
	{screens, "POST /screen/leave", `{"token": "TOKEN"}`, 200},
	{screens, "POST /screen/times", `{"token": "TOKEN", "group": "GROUP", "day": "TOMORROW", "time": "", "minutes": 30}`, 200},
	{screens, "POST /screen/book", `{"token": "TOKEN", "group": "GROUP", "day": "TOMORROW", "time": "18:00", "minutes": 30}`, 409},
	{screens, "POST /screen/cancel", `{"token": "made up", "booking": "BOOKING"}`, 401},

	{adminsOfAll, "POST /accounts", `{"name": "Jo", "password": "long enough", "role": "desk", "everywhere": true, "branches": []}`, 204},
	{adminsOfAll, "GET /accounts", "", 200},
	{adminsOfAll, "PUT /accounts/Jo", `{"role": "admin", "everywhere": false, "branches": ["Main"]}`, 204},
	{adminsOfAll, "PUT /accounts/Jo/password", `{"password": "another one"}`, 204},
	{adminsOfAll, "DELETE /accounts/Jo", "", 204},
	{adminsOfAll, "PUT /timeout", `{"idleSeconds": 600}`, 204},

	{staffAccounts, "GET /branches", "", 200},
	{adminsOfAll, "POST /branches", `{"name": "West", "zone": "Europe/Oslo"}`, 204},
	{adminsOfMain, "PUT /branches/Main", `{"name": "Main", "zone": "Europe/Oslo"}`, 204},
	{adminsOfAll, "DELETE /branches/West", "", 204},
	{adminsOfMain, "POST /groups", `{"name": "Quiet", "branch": "Main"}`, 204},
	{adminsOfMain, "PUT /groups/Quiet", `{"name": "quiet", "branch": "Main"}`, 204},
	{adminsOfMain, "DELETE /groups/Quiet", "", 204},
	{adminsOfMain, "POST /tokens", `{"addresses": ["127.0.0.1:7443"], "group": "Public", "uses": 1}`, 200},
	{adminsOfMain, "PUT /terminals/A", `{"name": "a", "group": "Public"}`, 204},
	{adminsOfAll, "PUT /terminals/B", `{"name": "B", "group": "Public"}`, 204},
	{adminsOfMain, "DELETE /terminals/A", "", 204},
	{adminsOfAll, "PUT /groups/Public", `{"name": "Public", "branch": "East"}`, 204},
}

const logo = `<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"></svg>`

// operations routes a request to its part of the OpenAPI document, by its pattern.
func operations(doc *huma.OpenAPI) (*http.ServeMux, map[string]*huma.Operation) {
	mux, all := http.NewServeMux(), make(map[string]*huma.Operation)
	for _, item := range doc.Paths {
		for _, op := range []*huma.Operation{item.Get, item.Put, item.Post, item.Delete, item.Patch, item.Head, item.Options, item.Trace} {
			if op != nil {
				all[op.Method+" "+op.Path] = op
				mux.Handle(op.Method+" "+op.Path, http.NotFoundHandler())
			}
		}
	}
	return mux, all
}

func TestEveryRouteChecksSessionRoleAndBranch(t *testing.T) {
	onEachDatabase(t, func(f *fixture) {
		doc := document()
		mux, untried := operations(doc)
		_, all := operations(doc)
		// The terminals' own TLS, so that A's certificate is asked for and verified.
		server := httptest.NewUnstartedServer(f.handler)
		server.TLS = must(f.hub.Authority.HubTLS())
		server.StartTLS()
		defer server.Close()
		plain, terminal := f.overTLS(server, nil), f.overTLS(server, f.certOfA)
		sent := must(f.operator.Send(f.Context(), hub.Order{Kind: wire.Restart}, hub.Target{Terminal: "A"}))
		secret, blanks := f.withQueue()
		fill := strings.NewReplacer(append(blanks, "COMMAND", sent[0].ID)...).Replace
		asScreen := func(r *http.Request) *http.Request {
			r.AddCookie(&http.Cookie{Name: screenCookie, Value: secret})
			return r
		}

		for _, e := range examples {
			line := fill(e.line)
			request := func(c client) *http.Request { return c.request(line, strings.NewReader(fill(e.body))) }
			_, pattern := mux.Handler(request(f.nobody()))
			delete(untried, pattern)

			if slices.Equal(e.allowed, screens) {
				plain(request(f.as("admin all"))).refused(401, "unpaired")
				terminal(request(f.nobody())).refused(401, "unpaired")
				got := plain(asScreen(request(f.nobody())))
				if got.fits(doc, all[pattern]); got.status != e.status {
					f.Errorf("%s as a screen: %d %s", line, got.status, got.body)
				}
				continue
			}
			changes := f.count("audit")
			if !slices.Contains(e.allowed, "nobody") {
				plain(asScreen(request(f.nobody()))).refused(401, "signed_out")
				plain(request(f.nobody())).refused(401, "signed_out")
				plain(request(client{f, "made up"})).refused(401, "signed_out")
				terminal(request(f.nobody())).refused(401, "signed_out")
			}
			for _, account := range staffAccounts {
				if !slices.Contains(e.allowed, account) {
					got := plain(request(f.as(account)))
					got.asked += " as " + account
					got.refused(403, "forbidden")
				}
			}
			if f.count("audit") != changes {
				f.Errorf("%s was refused, but changed something", line)
			}

			for i, account := range e.allowed {
				who := f.nobody()
				if account != "nobody" {
					who = f.as(account)
				}
				got := plain(request(who))
				if i == 0 && got.status != e.status || got.status == 401 || got.status == 403 || got.status >= 500 {
					f.Errorf("%s as %s: %d %s", line, account, got.status, got.body)
				}
				got.fits(doc, all[pattern])
			}
		}
		for pattern := range untried {
			f.Errorf("%s has no example: add one that says who may use it", pattern)
		}
	})
}

// withQueue switches the queue and bookings on. It returns a sign-up screen's secret, and what fills the examples' blanks.
func (f *fixture) withQueue() (secret string, blanks []string) {
	ctx, tomorrow := f.Context(), f.hub.Now().UTC().AddDate(0, 0, 1).Format(time.DateOnly)
	must(0, f.operator.Apply(ctx, hub.Scope{}, folder.Profile{Settings: map[string]string{"queue.enabled": "on", "bookings.days_ahead": "1"}}))
	booking := must(f.operator.Book(ctx, "444", hub.Request{Slot: hub.Slot{Day: tomorrow, Time: "09:00"}, Terminal: "A"}))
	secret = must(f.hub.Pair(ctx, must(f.operator.AddScreen(ctx, "Door", hub.SignUp, "Main"))))
	pass := must(must(f.operator.StaffAt(ctx, "Main")).MakePasses(1, 30))[0]
	token := must(must(f.hub.Stand(ctx, secret)).Identify(pass.Card, pass.PIN))
	return secret, []string{"TOMORROW", tomorrow, "BOOKING", booking.ID, "GROUP", booking.GroupID, "PASS", pass.Card, "PIN", pass.PIN, "TOKEN", token}
}

// overTLS sends requests with a terminal's certificate, or none. Of a stream it reads the first event.
func (f *fixture) overTLS(server *httptest.Server, own *tls.Certificate) func(*http.Request) answer {
	transport := &http.Transport{TLSClientConfig: pki.TerminalTLS(pki.Fingerprint(f.hub.Authority.Certificate.RawSubjectPublicKeyInfo), own)}
	return func(r *http.Request) answer {
		r.URL.Scheme, r.URL.Host = "https", server.Listener.Addr().String()
		got := must(transport.RoundTrip(r))
		defer got.Body.Close()
		a := answer{t: f.TB, asked: r.Method + " " + r.URL.RequestURI(), status: got.StatusCode, header: got.Header}
		if got.Header.Get("Content-Type") == "text/event-stream" {
			a.body, _ = newEvents(f.TB, got.Body).data()
		} else {
			a.body = string(must(io.ReadAll(got.Body)))
		}
		return a
	}
}

// fits checks an answer against what the document says of it.
func (a answer) fits(doc *huma.OpenAPI, op *huma.Operation) {
	described, mediaType := op.Responses[strconv.Itoa(a.status)], a.header.Get("Content-Type")
	if a.status >= 400 {
		described = op.Responses["default"]
	}
	if described == nil || a.body != "" && described.Content[mediaType] == nil {
		a.t.Fatalf("%s: %d %s is not described", a.asked, a.status, mediaType)
	}
	if mediaType == "application/json" || mediaType == "text/event-stream" {
		var value any
		var result huma.ValidateResult
		must(0, json.Unmarshal([]byte(a.body), &value))
		huma.Validate(doc.Components.Schemas, described.Content[mediaType].Schema, huma.NewPathBuffer(nil, 0), huma.ModeReadFromServer, value, &result)
		for _, err := range result.Errors {
			a.t.Errorf("%s: %.300v", a.asked, err)
		}
	}
}
