package workspace

import (
	"net/netip"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

var (
	firefoxPlaces = []string{"/usr/lib*/firefox*", "/usr/local/lib/firefox*", "/opt/firefox*", "/usr/share/librewolf"}
	// Firefox reads one policy file: one of these if it exists, else the one in its own folder.
	firefoxPolicies = "/etc/firefox*/policies/policies.json"
	namesAutoConfig = regexp.MustCompile(`(?m)^\s*\w*[pP]ref\(\s*["']general\.config\.filename["']\s*,\s*["']([^"'/]+)["']`)
)

// firefoxFolders returns where Firefox is installed.
func firefoxFolders() (folders []string) {
	for _, folder := range globAll(firefoxPlaces...) {
		if realPath(folder+"/application.ini") != "" {
			folders = append(folders, folder)
		}
	}
	return folders
}

func addFirefoxPolicy(files overlay, sites []string) {
	paths := globAll(firefoxPolicies)
	for _, folder := range firefoxFolders() {
		paths = append(paths, folder+"/distribution/policies.json")
		addAutoConfig(files, folder)
	}
	for _, path := range paths {
		files[path] = firefoxPolicy(readPolicy(path), sites)
	}
}

func firefoxPolicy(all policy, sites []string) string {
	merge(all, parsePolicy(builtIn("firefox.json")))
	if len(sites) == 0 {
		return encodePolicy(all)
	}
	var patterns []string
	for _, site := range sites {
		if _, err := netip.ParseAddr(strings.Trim(site, "[]")); err != nil {
			site = "*." + site // which matches the site itself too
		}
		patterns = append(patterns, "*://"+site+"/*")
	}
	merge(all, policy{"policies": policy{
		// Exceptions prevail, so the administrator's are replaced and not joined.
		"WebsiteFilter": policy{"Block": []any{"*://*/*"}, "Exceptions": patterns},
		// A patron's own proxy or resolver could put any site under an allowed name.
		"Proxy": policy{"Locked": true}, "DNSOverHTTPS": policy{"Locked": true},
	}})
	return encodePolicy(all)
}

// addAutoConfig adds Carrel's script. Firefox runs only one, so it goes after
// the administrator's, unless that is obscured and cannot be added to.
func addAutoConfig(files overlay, folder string) {
	const privileged = "// Carrel\npref(\"general.config.sandbox_enabled\", false);\n"
	for _, file := range globAll(folder+"/defaults/pref/*.js", folder+"/browser/defaults/preferences/*.js", "/etc/"+filepath.Base(folder)+"/*.js") {
		prefs, _ := os.ReadFile(file)
		if name := namesAutoConfig.FindSubmatch(prefs); name != nil {
			path := filepath.Join(folder, string(name[1]))
			if script, _ := os.ReadFile(path); strings.Contains(string(script), "//") || strings.Contains(string(script), "ref(") {
				files[path] = string(script) + "\n" + builtIn("firefox.cfg")
				files[folder+"/defaults/pref/carrel.js"] = privileged
			}
			return
		}
	}
	files[folder+"/carrel.cfg"] = builtIn("firefox.cfg")
	files[folder+"/defaults/pref/carrel.js"] = privileged +
		"pref(\"general.config.filename\", \"carrel.cfg\");\npref(\"general.config.obscure_value\", 0);\n"
}
