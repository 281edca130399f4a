package cli

import (
	"os"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"carrel/backend/folder"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/hubtest"
	"carrel/backend/workspace"
)

// hubCommand gives one script a real hub. "hub start" writes a token to the file "token".
func hubCommand(t *testing.T) func(*testscript.TestScript, bool, []string) {
	var library *hub.Hub
	var serving hubtest.Serving
	return func(ts *testscript.TestScript, _ bool, args []string) {
		switch args[0] {
		case "start":
			library = hubtest.New(t, "")
			serving = hubtest.Serve(t, library, "")
			ts.Setenv("HUB", serving.Address)
			ts.Check(os.WriteFile(ts.MkAbs("token"), []byte(hubtest.Token(t, library, serving.Address)+"\r\n"), 0o600))
			ts.Check(library.Desk(hub.Operator).Apply(t.Context(), hub.Scope{}, folder.Profile{
				Settings: map[string]string{"idle_timeout": "7m"},
				Programs: []workspace.Program{{Name: "Catalogue", URL: "https://catalogue.example.org"}},
			}))
		case "stop":
			serving.Stop()
		case "revoke":
			ts.Check(library.Desk(hub.Operator).Revoke(t.Context(), args[1]))
		case "list":
			terminals, err := library.Desk(hub.Operator).Terminals(t.Context())
			ts.Check(err)
			for _, terminal := range terminals {
				_, _ = ts.Stdout().Write([]byte(terminal.Name + "\n"))
			}
		}
	}
}
