package window

import (
	"context"
	"io/fs"
	"net/http"

	"github.com/wailsapp/wails/v2/pkg/runtime"

	"carrel/backend/kiosk"
	"carrel/backend/stage"
	"carrel/internal/relay"
)

// Page is what package main holds for the window: embedded files, and the types that Wails publishes under its name.
type Page struct {
	Assets fs.FS
	Icon   []byte
	// Bind returns what the page can call. exit ends the kiosk at staff's wish.
	Bind func(kiosk *relay.Client, stage *stage.Stage, exit func()) []any
}

// serveLogo answers for whatever is not among the page's own files.
func (w *window) serveLogo(reply http.ResponseWriter, request *http.Request) {
	logo, err := w.kiosk.Logo()
	if request.URL.Path != kiosk.LogoPath || err != nil || logo.MediaType == "" {
		http.NotFound(reply, request)
		return
	}
	reply.Header().Set("Content-Type", logo.MediaType)
	_, _ = reply.Write(logo.Content)
}

// sendEvents sends the page its events.
func (w *window) sendEvents(frontend context.Context, finished <-chan struct{}) {
	for {
		select {
		case s := <-w.snapshots:
			runtime.EventsEmit(frontend, "snapshot", s)
		case <-w.pings:
			runtime.EventsEmit(frontend, "ping")
		case <-finished:
			return
		}
	}
}
