//go:build e2e

package e2e

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"carrel/e2e/rig"
)

// These check that WebKit still answers to the two means by which Carrel stops it
// from keeping what patrons have typed. TestSoak measures the outcome.

func TestRendererRunsWithoutTheBundleThatKeepsForms(t *testing.T) {
	term := newTerminal(t)
	kiosk := term.Start("run")
	term.signIn()
	mapped, err := os.ReadFile(fmt.Sprintf("/proc/%d/maps", kiosk.Member(rig.Renderer)))
	if err != nil || strings.Contains(string(mapped), "injectedbundle") {
		t.Errorf("the renderer has loaded the bundle, or %v", err)
	}
}

// The kiosk's window runs no script of a test's, so this uses WebKit's own small browser.
func TestForgetTypingEmptiesWebKitsUndoHistory(t *testing.T) {
	const page = `<!doctype html><input><input><script type="module">
		import { forgetTyping } from './history.js';
		const becomes = async (undoable) => {
			while (document.queryCommandEnabled('undo') !== undoable) await new Promise((next) => setTimeout(next, 20));
		};
		for (const field of document.querySelectorAll('input')) {
			field.focus();
			document.execCommand('insertText', false, '7391');
			await becomes(true);
			forgetTyping();
			await becomes(false);
		}
		fetch('/emptied');
	</script>`
	term := bareTerminal(t)
	source, err := os.ReadFile("../frontend/src/kiosk/page/history.ts")
	browsers, _ := filepath.Glob("/usr/lib/*/webkit2gtk-4.1/MiniBrowser")
	if err != nil || browsers == nil {
		t.Fatalf("there is no MiniBrowser, or %v", err)
	}
	var emptied atomic.Bool
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/history.js":
			w.Header().Set("Content-Type", "text/javascript")
			_, _ = io.WriteString(w, strings.ReplaceAll(string(source), ": void", ""))
		case "/emptied":
			emptied.Store(true)
		default:
			_, _ = io.WriteString(w, page)
		}
	}))
	defer server.Close()

	term.Setenv("WEBKIT_DISABLE_DMABUF_RENDERER", "1")
	term.Spawn(browsers[0], server.URL)
	term.Wait("the history to be emptied twice", emptied.Load)
}
