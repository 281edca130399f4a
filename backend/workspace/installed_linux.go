package workspace

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// An entry is a program as the desktop's menu describes it.
type entry struct {
	Program
	id      string   // the name of its file, less .desktop
	types   []string // of the files and links that it opens
	icon    string
	offered bool // a browser or an office program
}

// Installed returns the browsers and then the office programs, each by name.
func Installed() []Program {
	var programs []Program
	for _, e := range menu() {
		if e.offered && !slices.ContainsFunc(programs, e.duplicates) {
			programs = append(programs, e.Program)
		}
	}
	browserFirst := func(p Program) bool { return familyOf(p.Command[0]) != "" }
	slices.SortFunc(programs, func(a, b Program) int { return cmp.Compare(a.Name, b.Name) })
	browsers := slices.DeleteFunc(slices.Clone(programs), func(p Program) bool { return !browserFirst(p) })
	return append(browsers, slices.DeleteFunc(programs, browserFirst)...)
}

func (e entry) duplicates(p Program) bool {
	return strings.EqualFold(e.Name, p.Name) || slices.Equal(e.Command, p.Command)
}

// dataDirs leaves out the account's own, whose programs the sandbox cannot see.
func dataDirs() []string {
	return filepath.SplitList(cmp.Or(os.Getenv("XDG_DATA_DIRS"), "/usr/local/share:/usr/share"))
}

func menu() []entry {
	var entries []entry
	seen := map[string]bool{}
	for _, dir := range dataDirs() {
		files, _ := filepath.Glob(filepath.Join(dir, "applications", "*.desktop"))
		for _, file := range files {
			if name := filepath.Base(file); !seen[name] {
				seen[name] = true
				if e, ok := parseEntry(readIni(file)["Desktop Entry"]); ok {
					e.id = strings.TrimSuffix(name, ".desktop")
					entries = append(entries, e)
				}
			}
		}
	}
	return entries
}

func parseEntry(keys map[string]string) (entry, bool) {
	words, err := SplitCommand(keys["Exec"])
	words = slices.DeleteFunc(words, func(word string) bool { return len(word) == 2 && word[0] == '%' })
	if err != nil || keys["Type"] != "Application" || keys["Hidden"] == "true" || keys["Terminal"] == "true" {
		return entry{}, false
	}
	p, err := NewProgram(strings.TrimSuffix(keys["Name"], " Web Browser"), words)
	if err != nil || p.URL != "" || p.Missing() {
		return entry{}, false
	}
	categories := strings.Split(keys["Categories"], ";")
	wanted := slices.Contains(categories, "WebBrowser") || slices.Contains(categories, "Office")
	packaged := keys["X-Flatpak"] != "" || keys["X-SnapInstanceName"] != "" // these bring a sandbox that cannot start in ours
	types := strings.FieldsFunc(keys["MimeType"], func(r rune) bool { return r == ';' })
	return entry{Program: p, types: types, icon: keys["Icon"], offered: wanted && !packaged && keys["NoDisplay"] != "true"}, true
}

// sameProgram sees through links, and through wrappers that keep the name.
func sameProgram(a, b string) bool {
	resolve := func(program string) string {
		path, _ := exec.LookPath(program)
		return cmp.Or(realPath(path), program)
	}
	return filepath.Base(a) == filepath.Base(b) || resolve(a) == resolve(b)
}
