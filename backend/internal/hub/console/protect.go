package console

import (
	"net"
	"net/http"
	"net/url"
	"strings"

	"carrel/backend/internal/problem"
)

const contentPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self' data:; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

var (
	errOtherSite = problem.Refuse("forbidden", "the request came from another site: open the console at its own address")
	errOtherHost = problem.Refuse("forbidden", "without TLS the console answers only to localhost: use that name, or have the proxy send it as the Host")
)

// protect does what every request needs before it is routed.
func (c *console) protect(next http.Handler) http.Handler {
	origins := http.NewCrossOriginProtection()
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", contentPolicy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Referrer-Policy", "same-origin")
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		header.Set("Cross-Origin-Opener-Policy", "same-origin")
		header.Set("Cache-Control", "no-store")
		switch {
		case r.TLS == nil && !isLoopback((&url.URL{Host: r.Host}).Hostname()): // any site can point a name of its own at loopback
			refuse(w, errOtherHost)
		case origins.Check(r) != nil:
			refuse(w, errOtherSite)
		case !c.limits.requests.allow(r.RemoteAddr, c.hub.Now()):
			refuse(w, problem.ErrBusy)
		default:
			next.ServeHTTP(w, r)
		}
	})
}

func isLoopback(host string) bool {
	return strings.EqualFold(host, "localhost") || net.ParseIP(host).IsLoopback()
}
