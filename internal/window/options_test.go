package window

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

// WebView2 cannot run here, so this reads Wails' source for what switchOffAutofill takes from it.
func TestWailsKeepsItsWebViewWhereAutofillIsSwitchedOff(t *testing.T) {
	dir, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/wailsapp/wails/v2").Output()
	if err != nil {
		t.Skip("Wails' source is not at hand:", err)
	}
	for file, wanted := range map[string]string{
		"app/app_production.go":                        `WithValue\(ctx, "frontend", appFrontend\)`,
		"frontend/desktop/windows/frontend.go":         `(?s)chromium +\*edge\.Chromium\n.*mainWindow +\*Window\n`,
		"frontend/desktop/windows/winc/controlbase.go": `\*ControlBase\) Invoke\(\w+ func\(\)\) bool`,
	} {
		source, err := os.ReadFile(strings.TrimSpace(string(dir)) + "/internal/" + file)
		if !regexp.MustCompile(wanted).Match(source) {
			t.Errorf("%s no longer has %s (%v): adapt options_windows.go", file, wanted, err)
		}
	}
}
