package console

import (
	"cmp"
	"embed"
	"io/fs"
	"net/http"
	"strings"

	"carrel/backend/internal/problem"
)

//go:embed all:dist
var dist embed.FS

// page serves the built page's files, and refuses whatever no other route has taken.
func page() http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		name := "dist/" + cmp.Or(r.URL.Path[1:], "index.html")
		if strings.TrimSuffix(r.URL.Path, "/") == "/screen" {
			name = "dist/screen.html"
		}
		info, err := fs.Stat(dist, name)
		switch {
		case err != nil && r.URL.Path == "/":
			refuse(w, problem.Refuse("not_found", "this carrel-hub was built without its page: build it with `make build`"))
		case err != nil || info.IsDir() || r.Method != http.MethodGet && r.Method != http.MethodHead:
			refuse(w, problem.Refuse("not_found", "there is no such route: see %s/openapi.json", apiPath))
		default:
			if strings.HasPrefix(name, "dist/assets/") { // their names hold their hashes
				w.Header().Set("Cache-Control", "max-age=31536000, immutable")
			}
			http.ServeFileFS(w, r, dist, name)
		}
	})
}
