package workspace

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func writeFiles(t *testing.T, files map[string]string) (dir string) {
	dir = t.TempDir()
	for name, text := range files {
		must(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o700))
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o700))
	}
	return dir
}

func TestInstalledOffersBrowsersAndOfficePrograms(t *testing.T) {
	const head = "[Desktop Entry]\nType=Application\n"
	dir := writeFiles(t, map[string]string{
		"bin/chromium": "", "bin/suite": "",
		"applications/web.desktop":    head + "Name=Chromium Web Browser\nName[de]=Netz\nExec=chromium %U\nCategories=Network;WebBrowser;\n[Desktop Action new]\nName=New",
		"applications/web2.desktop":   head + "Name=Web\nExec=chromium\nCategories=WebBrowser;",
		"applications/calc.desktop":   head + "Name=Calc\nExec=suite --calc %f\nIcon=calc\nCategories=Office;",
		"applications/filter.desktop": head + "Name=Filter\nExec=suite\nNoDisplay=true\nCategories=Office;",
		"applications/gone.desktop":   head + "Name=Gone\nExec=absent\nCategories=Office;",
		"applications/game.desktop":   head + "Name=Game\nExec=suite --game\nCategories=Game;",
		"applications/flat.desktop":   head + "Name=Flat\nExec=suite run\nX-Flatpak=a.b\nCategories=Office;",
		"pixmaps/calc.svg":            "<svg/>",
	})
	t.Setenv("XDG_DATA_DIRS", dir)
	t.Setenv("PATH", dir+"/bin")
	want := []Program{{Name: "Chromium", Command: []string{"chromium"}}, {Name: "Calc", Command: []string{"suite", "--calc"}}}
	if diff := cmp.Diff(want, Installed()); diff != "" {
		t.Error(diff)
	}
	if icon := (Machine{}).Icon(want[1]); icon != "data:image/svg+xml;base64,PHN2Zy8+" {
		t.Errorf("icon = %q", icon)
	}

	site := Program{URL: "https://example.org"}
	if command, err := commandFor(site, "auto", Installed); !slices.Equal(command, []string{"chromium", site.URL}) {
		t.Errorf("the site opens with %q, %v", command, err)
	}
	if command, err := commandFor(site, "firefox", Installed); err == nil {
		t.Errorf("without Firefox, the site opens with %q", command)
	}
}

func TestFirefoxTakesTheTemplatesProfileAndPreferences(t *testing.T) {
	home := writeFiles(t, map[string]string{
		".mozilla/firefox/profiles.ini":  "[Profile0]\nPath=empty\nDefault=1\n[Install4F]\nDefault=staff\n",
		".mozilla/firefox/staff/user.js": "// staff's",
	})
	profile := home + "/.mozilla/firefox/staff"
	for range 2 {
		command, err := withProfile([]string{"env", "A=b", "firefox-esr", "--kiosk"}, home)
		if !slices.Equal(command, []string{"env", "A=b", "firefox-esr", "--profile", profile, "--kiosk"}) {
			t.Errorf("command = %q, %v", command, err)
		}
	}
	if prefs, _ := os.ReadFile(profile + "/user.js"); string(prefs) != firefoxPrefs+"// staff's" {
		t.Errorf("user.js = %s", prefs)
	}
}

func FuzzDesktopEntry(f *testing.F) {
	f.Add("[Desktop Entry]\nType=Application\nName=Shell\nExec=sh %f\n=\n#")
	f.Fuzz(func(t *testing.T, text string) {
		if e, ok := parseEntry(parseIni(text)["Desktop Entry"]); ok && (e.Name == "" || len(e.Command) == 0) {
			t.Fatalf("took %+v", e)
		}
	})
}
