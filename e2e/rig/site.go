//go:build linux

package rig

import (
	_ "embed" // for the site's page
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"time"
)

//go:embed site.html
var sitePage []byte

// offlinePrefs stop Firefox from going round its proxy.
const offlinePrefs = `user_pref("network.proxy.failover_direct", false);
user_pref("network.proxy.allow_bypass", false);
user_pref("network.dns.disabled", true);
user_pref("network.trr.mode", 5);
user_pref("network.connectivity-service.enabled", false);
user_pref("network.captive-portal-service.enabled", false);
`

// A Site is a web site on loopback, whose page tells what happens to it.
type Site struct {
	URL string
	// Template is a template home that keeps Firefox off the network.
	Template string

	rig    *Rig
	events chan string
}

// StartSite starts the site. For the processes that start from now on, it is
// also the proxy for every other host, and refuses them all.
func (r *Rig) StartSite() *Site {
	r.t.Helper()
	s := &Site{rig: r, events: make(chan string, 256), Template: filepath.Join(r.dir, "template")}
	server := httptest.NewServer(http.HandlerFunc(s.serve))
	r.t.Cleanup(server.Close)
	s.URL = server.URL
	r.Setenv("http_proxy", s.URL)
	r.Setenv("https_proxy", s.URL)
	r.Setenv("no_proxy", "127.0.0.1")

	profile := filepath.Join(s.Template, ".mozilla", "firefox", "carrel")
	r.must(os.MkdirAll(profile, 0o700), "make a template home")
	r.must(os.WriteFile(filepath.Join(profile, "user.js"), []byte(offlinePrefs), 0o600), "keep Firefox offline")
	return s
}

func (s *Site) serve(w http.ResponseWriter, r *http.Request) {
	switch r.RequestURI {
	case "/":
		_, _ = w.Write(sitePage)
	case "/loans.bin":
		w.Header().Set("Content-Type", "application/octet-stream")
		_, _ = io.WriteString(w, "overdue")
	case "/event":
		event, _ := io.ReadAll(r.Body)
		s.events <- string(event)
	default:
		w.WriteHeader(http.StatusForbidden)
	}
}

// Await waits for the page's next event that starts with prefix, and returns the rest of it.
func (s *Site) Await(prefix string) string {
	s.rig.t.Helper()
	for limit := time.After(patience); ; {
		select {
		case event := <-s.events:
			if rest, ok := strings.CutPrefix(event, prefix); ok {
				return rest
			}
		case <-limit:
			s.rig.t.Fatalf("the site's page never said %q", prefix)
		}
	}
}

// AwaitKeyboard waits until keys reach the page. Browsers drop them for a moment after it loads.
func (s *Site) AwaitKeyboard() {
	s.rig.t.Helper()
	s.rig.Wait("the page to take keys", func() bool {
		s.rig.Press(Shift)
		select {
		case event := <-s.events:
			return event == "shift"
		case <-time.After(200 * time.Millisecond):
			return false
		}
	})
}

// Do types one of the page's words into it, and waits until the page has acted on it.
func (s *Site) Do(word string) {
	s.rig.t.Helper()
	s.rig.Type(word + "\n")
	s.Await("typed " + word)
}
