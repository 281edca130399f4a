package workspace

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// An Opener is a program that files and links may be opened in. It is exported only for net/rpc.
type Opener struct {
	Program
	ID    string // its name on the session's bus, and its desktop entry's
	Icon  string
	Types []string
}

const (
	openerPrefix = "carrel.open."
	folderType   = "inode/directory"
	xdgOpenPath  = "/usr/bin/xdg-open"
	gioPath      = "/usr/bin/gio"
	// xdgOpen stands in for the script that Chromium and LibreOffice open things
	// with, which would run the command of any desktop entry that a patron has saved.
	xdgOpen = "#!/bin/sh\nexec gio open -- \"$@\"\n"
)

var (
	notInBusName = regexp.MustCompile(`^\d|\W`)
	browserTypes = []string{"x-scheme-handler/http", "x-scheme-handler/https", "text/html", "application/pdf"}
)

// openersFor returns, with the preferred first: the file manager, the programs
// of staff's tiles, their browser, and the office programs.
func openersFor(entries []entry, tiles []Program, browserChoice string) (openers []Opener) {
	add := func(e entry, more ...string) {
		id := openerPrefix + notInBusName.ReplaceAllString(e.id, "_")
		if types := slices.Concat(e.types, more); len(types) > 0 && !slices.ContainsFunc(openers, func(o Opener) bool { return o.ID == id }) {
			openers = append(openers, Opener{Program: e.Program, ID: id, Icon: e.icon, Types: types})
		}
	}
	if files, ok := (Machine{}).FileManager(); ok {
		add(entry{Program: files, id: "files", icon: "folder"}, folderType)
	}
	isBrowser := func(e entry) bool { return familyOf(e.Command[0]) != "" }
	for _, e := range entries {
		if !e.offered && !isBrowser(e) && slices.ContainsFunc(tiles, e.isProgramOf) {
			add(e)
		}
	}
	if browser, ok := browserFor(entries, tiles, browserChoice); ok {
		add(browser, browserTypes...)
	}
	for _, e := range entries {
		if e.offered && !isBrowser(e) {
			add(e)
		}
	}
	return openers
}

// isProgramOf reports whether a tile is this entry's command, perhaps with more arguments.
func (e entry) isProgramOf(tile Program) bool {
	return len(tile.Command) >= len(e.Command) && sameProgram(e.Command[0], tile.Command[0]) &&
		slices.Equal(e.Command[1:], tile.Command[1:len(e.Command)])
}

// browserFor returns the browser of the first tile that has one. There is none
// if every tile is known to be something else; a script may be anything.
func browserFor(entries []entry, tiles []Program, choice string) (entry, bool) {
	wanted := tiles == nil
	for _, tile := range tiles {
		if tile.URL != "" {
			wanted = true
			break
		}
		if f := familyOf(tile.Command[0]); f != "" {
			wanted, choice = true, string(f)
			break
		}
		wanted = wanted || !slices.ContainsFunc(entries, func(e entry) bool { return sameProgram(e.Command[0], tile.Command[0]) })
	}
	for _, f := range browsersFor(choice) {
		if i := slices.IndexFunc(entries, func(e entry) bool { return e.offered && familyOf(e.Command[0]) == f }); wanted && i >= 0 {
			return entries[i], true
		}
	}
	return entry{}, false
}

// addOpeners replaces the machine's menu, so that every "open with" lists the
// openers alone. Their entries are started over the bus, by [Inside]. An entry
// that would be started as a command is one of a patron's making, and fails.
func (p *plan) addOpeners(openers []Opener) {
	const folder = "/usr/share/applications"
	p.furniture.Openers = openers
	p.env = append(p.env, "GIO_LAUNCH_DESKTOP=/bin/false")
	if script := realPath(xdgOpenPath); script != "" && realPath(gioPath) != "" {
		p.addFile(script, xdgOpen)
	}
	if local := realPath("/usr/local/share/applications"); local != "" {
		p.add("--tmpfs", local, "--remount-ro", local)
	}
	if realPath(folder) == "" {
		return
	}
	p.add("--tmpfs", folder)
	byType := map[string]string{}
	for _, o := range openers {
		p.addFile(folder+"/"+o.ID+".desktop", fmt.Sprintf(
			"[Desktop Entry]\nType=Application\nName=%s\nIcon=%s\nExec=%s %%U\nDBusActivatable=true\nMimeType=%s;\n",
			o.Name, o.Icon, o.Target(), strings.Join(o.Types, ";")))
		for _, kind := range o.Types {
			byType[kind] += o.ID + ".desktop;"
		}
	}
	var list strings.Builder
	for _, kind := range slices.Sorted(maps.Keys(byType)) {
		list.WriteString(kind + "=" + byType[kind] + "\n")
	}
	p.addFile(folder+"/mimeinfo.cache", "[MIME Cache]\n"+list.String())
	p.addFile(folder+"/mimeapps.list", "[Default Applications]\n"+list.String())
	p.add("--remount-ro", folder)
}
