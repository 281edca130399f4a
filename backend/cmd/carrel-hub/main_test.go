package main

import (
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

// A server has no desktop, so nothing that the hub imports may ask for one's libraries.
func TestNeedsNoToolkit(t *testing.T) {
	const format = `{{.ImportPath}} {{.CgoPkgConfig}} {{.CgoLDFLAGS}}`
	listed, err := exec.Command("go", "list", "-deps", "-tags", "desktop,production,webkit2_41", "-f", format, ".").Output()
	if err != nil || !strings.Contains(string(listed), "go-sqlite3") {
		t.Fatalf("go list: %v\n%s", err, listed)
	}
	if found := regexp.MustCompile(`(?im)^.*(gtk|webkit|wails|-lX).*$`).FindAll(listed, -1); found != nil {
		t.Errorf("carrel-hub imports:\n%s", found)
	}
}
