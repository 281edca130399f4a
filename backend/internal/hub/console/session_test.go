package console

import (
	"crypto/tls"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"carrel/backend/internal/hub/hubtest"
)

const adminSignIn = `{"account": "Admin", "password": "` + hubtest.Password + `"`

func (c client) ttl() int64 { return decode[timeLeft](c.do("GET /session/ttl", "")).TTL }

func TestBrowserGetsACookieAndAScriptAToken(t *testing.T) {
	f := onSQLite(t)
	r := f.nobody().request("POST /session", strings.NewReader(adminSignIn+"}"))
	r.TLS = &tls.ConnectionState{}
	got := f.serve(r).ok()
	cookie := must(http.ParseSetCookie(got.header.Get("Set-Cookie")))
	if !cookie.HttpOnly || !cookie.Secure || cookie.SameSite != http.SameSiteStrictMode || strings.Contains(got.body, cookie.Value) {
		t.Errorf("the cookie is %v, and the body %s", cookie, got.body)
	}
	r = f.nobody().request("GET /session", nil)
	r.AddCookie(cookie)
	same(t, decode[map[string]any](f.another().serve(r))["idleMs"], 15*60*1000.0)

	got = f.nobody().do("POST /session", adminSignIn+`, "bearer": true}`)
	same(t, got.header.Get("Set-Cookie"), "")
	script := client{f, decode[session](got).Token}
	script.do("PUT /session/password", `{"current": "not the password", "next": "a new password"}`).refused(401, "wrong_password")
	renewed := decode[session](script.do("PUT /session/password", `{"current": "`+hubtest.Password+`", "next": "a new password"}`))
	client{f, renewed.Token}.do("GET /accounts", "").ok()
	script.do("GET /session", "").refused(401, "signed_out")
	f.serve(r).refused(401, "signed_out")
}

func TestOnlyInputExtendsASession(t *testing.T) {
	f := onSQLite(t)
	c := f.as("admin all")
	f.pass(10 * time.Minute)
	c.watch("").expect("whole, B locked, A locked")
	for _, line := range []string{"GET /session", "GET /session/ttl", "GET /terminals", "POST /terminals/A/open", "DELETE /settings/idle_timeout"} {
		c.do(line, "").ok()
	}
	same(t, c.ttl(), 300)

	c.do("POST /session/activity", `{"agoMs": -1}`).refused(422, "invalid")
	same(t, decode[session](c.do("POST /session/activity", `{"agoMs": 2000}`)).LeftMs, 898_000)
	c.do("POST /session/activity", `{"agoMs": 60000}`).ok()
	same(t, c.ttl(), 898)

	f.pass(838*time.Second - time.Millisecond)
	same(t, decode[session](c.do("GET /session", "")).Warning, false)
	f.pass(time.Millisecond)
	same(t, decode[session](c.do("GET /session", "")).Warning, true)
	f.pass(time.Minute - time.Millisecond)
	same(t, c.ttl(), 1)
	f.pass(time.Millisecond)
	same(t, c.ttl(), 0)
	c.do("POST /session/activity", `{"agoMs": 5000}`).refused(401, "signed_out")
	same(t, c.ttl(), 0)
}

func TestChangedTimeoutLeavesTheWarningAndRevivesNothing(t *testing.T) {
	onEachDatabase(t, func(f *fixture) {
		ended := f.as("desk all")
		f.pass(5 * time.Minute)
		idle := f.as("desk all")
		f.pass(10 * time.Minute)
		chief := f.as("admin all")
		chief.do("PUT /timeout", `{"idleSeconds": 3600}`).ok()
		same(f, []int64{ended.ttl(), idle.ttl(), chief.ttl()}, []int64{0, 3000, 3600})
		chief.do("PUT /timeout", `{"idleSeconds": 300}`).ok()
		same(f, []int64{idle.ttl(), chief.ttl()}, []int64{60, 300})
		chief.do("PUT /timeout", `{"idleSeconds": 4}`).refused(422, "invalid")
		chief.do("PUT /timeout", `{"idleSeconds": 43201}`).refused(422, "invalid")
	})
}

func TestLateCallFromAnEarlierSessionDoesNothing(t *testing.T) {
	f := onSQLite(t)
	earlier := fmt.Sprint("?session=", decode[session](f.as("desk all").do("GET /session", "")).ID)
	c := f.as("desk all")
	f.pass(time.Minute)
	c.do("POST /session/activity"+earlier, `{"agoMs": 0}`).refused(401, "signed_out")
	c.do("DELETE /session"+earlier, "").refused(401, "signed_out")
	c.do("GET /session"+earlier, "").refused(401, "signed_out")
	same(t, decode[timeLeft](c.do("GET /session/ttl"+earlier, "")).TTL, 0)
	same(t, c.ttl(), 14*60)
}
