//go:build e2e

package e2e

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"carrel/e2e/rig"
)

func TestASpreadsheetOpensFromMyFilesWithMacrosOnlyIfAllowed(t *testing.T) {
	term, template := newTerminal(t), t.TempDir()
	if err := excelize.NewFile().SaveAs(filepath.Join(template, "loans.xlsx")); err != nil {
		t.Fatal(err)
	}
	term.set("workspace.template", template)
	term.Run("", "programs", "add", "Writer", "--", "libreoffice", "--writer")
	term.Start("run")
	for macros, want := range map[string]string{"off": "Find and Replace", "on": "Macros"} {
		term.set("workspace.macros", macros)
		term.signIn()
		term.Click(rig.Button, "My files")
		term.WaitTitle("Thunar")
		term.Press(rig.Control, 'l')
		term.Type("/home/patron/loans.xlsx\n")
		term.WaitTitle("LibreOffice Calc")
		term.WaitTitle("loans.xlsx")
		// Whichever of the two dialogs opens first takes the keys. A first-run tip would come before either.
		term.Wait("a dialog", func() bool {
			term.Press(rig.Alt, rig.F10+1) // F11
			time.Sleep(time.Second)
			if macros == "off" {
				term.Press(rig.Control, 'h')
				time.Sleep(time.Second)
			}
			return term.Title() != "" && !strings.Contains(term.Title(), "loans.xlsx")
		})
		if got := term.Title(); !strings.Contains(got, want) {
			t.Errorf("with macros %s the dialog is %q, want %q", macros, got, want)
		}
		term.Run("", "lock")
	}
}

func TestABrowserThatAScriptStartsReachesOnlyAllowedSites(t *testing.T) {
	for browser, flags := range map[string]string{"firefox": "", "chromium": "--no-first-run --password-store=basic"} {
		t.Run(browser, func(t *testing.T) {
			term := newTerminal(t)
			var reached sync.Map
			server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				host, port, _ := strings.Cut(r.Host, ":")
				if reached.Store(host, true); host == "127.0.0.1" {
					for _, name := range []string{"localhost", "notlibrary.localhost", "library.localhost", "opac.library.localhost"} {
						fmt.Fprintf(w, `<!doctype html><iframe src="http://%s:%s/"></iframe>`, name, port)
					}
				}
			}))
			defer server.Close()
			address, _ := url.Parse(server.URL)
			term.set("workspace.template", term.StartSite().Template)
			term.Setenv("no_proxy", "127.0.0.1,localhost")
			term.set("web.allow", "http://"+address.Host+"/search, *.Library.localhost")
			if browser == "chromium" && os.Geteuid() == 0 {
				flags += " --no-sandbox"
			}
			term.Run("", "programs", "add", "Catalogue", "--", "sh", "-c", browser+" "+flags+" "+server.URL)
			term.Start("run")
			term.signIn()
			term.Click(rig.Button, "Catalogue")

			was := func(host string) bool { _, found := reached.Load(host); return found }
			term.Wait("the allowed sites", func() bool { return was("library.localhost") && was("opac.library.localhost") })
			time.Sleep(time.Second)
			if was("localhost") || was("notlibrary.localhost") {
				t.Error("the browser reached a site that is not allowed")
			}
		})
	}
}

// The template holds what "Use other…" in Firefox's settings would save.
func TestFirefoxStartsNoHelperProgram(t *testing.T) {
	term := newTerminal(t)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "application/msword")
		fmt.Fprint(w, "a form")
	}))
	defer server.Close()
	template := term.StartSite().Template
	for name, content := range map[string]string{
		"helper": "#!/bin/sh\nexec xterm -T Escaped -e sleep 600\n",
		".mozilla/firefox/carrel/handlers.json": `{"defaultHandlersVersion": {}, "schemes": {}, "mimeTypes": {"application/msword":
			{"action": 2, "extensions": ["doc"], "handlers": [{"name": "helper", "path": "/home/patron/helper"}]}}}`,
	} {
		if err := os.WriteFile(filepath.Join(template, name), []byte(content), 0o700); err != nil {
			t.Fatal(err)
		}
	}
	term.set("workspace.template", template)
	// The script's verdict is its window's title.
	term.Run("", "programs", "add", "Form", "--", "sh", "-c",
		"firefox "+server.URL+"/form.doc & until test -s Downloads/form.doc; do sleep 0.2; done; sleep 3; exec xterm -T Saved -e sleep 600")
	term.Start("run")
	term.signIn()
	term.Click(rig.Button, "Form")
	if term.WaitText("Saved").Contains("Escaped") {
		t.Error("Firefox started the helper")
	}
}
