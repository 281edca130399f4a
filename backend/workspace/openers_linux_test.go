package workspace

import (
	"slices"
	"strings"
	"testing"
)

func TestOnlyOfferedProgramsOpenFiles(t *testing.T) {
	program := func(words ...string) Program { return Program{Command: words} }
	text := []string{"text/plain"}
	entries := []entry{
		{Program: program("chromium"), id: "chromium", offered: true},
		{Program: program("notepad"), id: "org.editor", types: text},
		{Program: program("firefox-esr"), id: "firefox-esr", offered: true},
		{Program: program("office", "--writer"), id: "writer", types: text, offered: true},
		{Program: program("vim"), id: "vim", types: text},
	}
	for want, tiles := range map[string][]Program{
		"writer":                        {program("office", "--writer")},
		"org_editor writer":             {program("notepad", "notes")},
		"firefox_esr writer":            {{URL: "https://example.org"}},
		"chromium writer":               {program("script"), program("chromium", "--kiosk")},
		"org_editor firefox_esr writer": {program("script"), program("notepad")},
	} {
		var got []string
		for _, o := range openersFor(entries, tiles, "auto") {
			if !slices.Contains(o.Types, folderType) {
				got = append(got, strings.TrimPrefix(o.ID, openerPrefix))
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("tiles %v give %v, want %s", tiles, got, want)
		}
	}
}

// openWithViewer offers a tile for a program that opens text files by copying them.
func openWithViewer(t *testing.T) Space {
	t.Helper()
	if realPath(gioPath) == "" || realPath(xdgOpenPath) == "" {
		t.Skip("gio or xdg-open is not installed")
	}
	offer := NewOffer()
	dir := writeFiles(t, map[string]string{
		"applications/viewer.desktop": "[Desktop Entry]\nType=Application\nName=Viewer\nExec=cp -t Downloads %f\nMimeType=text/plain;\n",
	})
	t.Setenv("XDG_DATA_DIRS", dir)
	offer.Set(Config{}, []Program{{Command: []string{"cp", "-t", "Downloads"}}})
	return openSpace(t, Machine{Offer: offer}, "")
}

func TestAFileOpensInTheOfferedProgram(t *testing.T) {
	s := openWithViewer(t)
	holds(t, s, `echo hello >'a "b" 100%.txt'; xdg-open a*.txt && until grep -qs hello Downloads/a*.txt; do sleep 0.05; done`)
	holds(t, s, `gdbus call -e -d carrel.open.viewer -o /carrel/open/viewer -m org.freedesktop.Application.Open `+
		`"['--version']" '@a{sv} {}' 2>&1 | grep 'does not open'`)
}

func TestAPatronsOwnDesktopEntryStartsNothing(t *testing.T) {
	holds(t, openWithViewer(t), `mkdir -p .config .local/share/applications; echo hello >a.txt
		printf '[Desktop Entry]\nType=Application\nName=Mine\nExec=touch ran\n' >.local/share/applications/mine.desktop
		printf '[Default Applications]\ntext/plain=mine.desktop\n' >.config/mimeapps.list
		gio mime text/plain | grep -q mine.desktop && xdg-open a.txt; sleep 0.5; test ! -e ran`)
}

func TestTheFileManagerStartsNoProcess(t *testing.T) {
	s := openSpace(t, Machine{}, "")
	holds(t, s, "ln -s /bin/bash /var/tmp/thunar; ln -s /bin/bash /var/tmp/other")
	for _, name := range []string{"thunar", "other"} {
		_ = s.Launch(Program{Command: []string{"/var/tmp/" + name, "-c", `trap ': >` + name + `.ended' EXIT; touch ` + name + `.forked; :`}})
	}
	holds(t, s, "until test -e thunar.ended -a -e other.ended; do sleep 0.05; done; test -e other.forked -a ! -e thunar.forked")
}
