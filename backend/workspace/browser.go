package workspace

import (
	_ "embed" // for Firefox's preferences
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// A family is the browsers that share their flags and their kind of profile.
// The values are those of [Config.Browser].
type family string

const (
	firefox  family = "firefox"
	chromium family = "chromium"
)

// families goes by how a program's name begins.
var families = map[string]family{
	"firefox": firefox, "librewolf": firefox,
	"chromium": chromium, "chrome": chromium, "google-chrome": chromium,
	"microsoft-edge": chromium, "msedge": chromium, "brave": chromium, "vivaldi": chromium,
}

//go:embed firefox.js
var firefoxPrefs string

// familyOf returns "" for a program that is no browser. It sees through links such as x-www-browser.
func familyOf(program string) family {
	path, _ := exec.LookPath(program)
	target, _ := filepath.EvalSymlinks(path)
	for _, name := range []string{program, target} {
		name = strings.TrimSuffix(strings.ToLower(filepath.Base(name)), ".exe")
		for stem, f := range families {
			if name == stem || strings.HasPrefix(name, stem+"-") {
				return f
			}
		}
	}
	return ""
}

// commandFor returns what starts p. A site gets the first installed browser that suits the choice.
func commandFor(p Program, choice string, installed func() []Program) ([]string, error) {
	if p.URL == "" {
		return p.Command, nil
	}
	programs := installed()
	for _, want := range browsersFor(choice) {
		for _, browser := range programs {
			if familyOf(browser.Command[0]) == want {
				return append(slices.Clone(browser.Command), p.URL), nil
			}
		}
	}
	if choice == string(firefox) || choice == string(chromium) {
		return nil, fmt.Errorf("sites open in %s, which is not installed: install it, or change workspace.browser", choice)
	}
	return nil, errors.New("there is no browser to open sites in: install Firefox ESR or Chromium")
}

// browsersFor returns the families that suit a choice of [Config.Browser], the preferred one first.
func browsersFor(choice string) []family {
	if choice == "auto" || choice == "" {
		return []family{firefox, chromium}
	}
	return []family{family(choice)}
}

// withProfile makes a browser keep its profile in home, and start without questions.
// Any other command is returned as it is. Flags that the command already has prevail.
func withProfile(command []string, home string) ([]string, error) {
	at := 0
	for at+1 < len(command) && filepath.Base(command[0]) == "env" && (at == 0 || strings.Contains(command[at], "=")) {
		at++
	}
	var flags []string
	switch familyOf(command[at]) {
	case firefox:
		if slices.ContainsFunc(command, namesFirefoxProfile) {
			break
		}
		profile, err := firefoxProfile(home)
		if err != nil {
			return nil, fmt.Errorf("prepare Firefox's profile: %w", err)
		}
		flags = []string{"--profile", profile}
	case chromium:
		flags = []string{
			"--user-data-dir=" + filepath.Join(home, ".config", "chromium"),
			"--no-first-run", "--no-default-browser-check", "--disable-search-engine-choice-screen",
			"--password-store=basic", "--disk-cache-size=33554432",
			// Covered by the idle warning, a video would let the screen saver go, which X11 counts as input.
			"--disable-backgrounding-occluded-windows",
		}
		if os.Geteuid() == 0 {
			flags = append(flags, "--no-sandbox") // it refuses to start as root otherwise
		}
	}
	return slices.Concat(command[:at+1], flags, command[at+1:]), nil
}

func namesFirefoxProfile(arg string) bool {
	return slices.Contains([]string{"-p", "--p", "-profile", "--profile"}, strings.ToLower(arg))
}

// firefoxProfile returns the profile that the template home brought, or else a
// new one. Carrel's preferences go before the template's, which therefore win.
func firefoxProfile(home string) (string, error) {
	base := filepath.Join(home, ".mozilla", "firefox")
	list := filepath.Join(base, "profiles.ini")
	name := defaultProfile(readIni(list))
	listed := filepath.IsLocal(name)
	if !listed {
		name = "carrel"
	}
	profile := filepath.Join(base, name)
	if err := os.MkdirAll(profile, 0o700); err != nil {
		return "", err
	}
	if !listed {
		if err := os.WriteFile(list, []byte("[Profile0]\nName=carrel\nIsRelative=1\nPath=carrel\nDefault=1\n"), 0o600); err != nil {
			return "", err
		}
	}
	prefs := filepath.Join(profile, "user.js")
	own, _ := os.ReadFile(prefs) // most templates have none
	if strings.HasPrefix(string(own), firefoxPrefs) {
		return profile, nil
	}
	return profile, os.WriteFile(prefs, append([]byte(firefoxPrefs), own...), 0o600)
}

func defaultProfile(list ini) string {
	for _, name := range slices.Sorted(maps.Keys(list)) { // Install… sorts before Profile…
		switch section := list[name]; {
		case strings.HasPrefix(name, "Install"):
			return section["Default"]
		case section["Default"] == "1":
			return section["Path"]
		}
	}
	return list["Profile0"]["Path"]
}
