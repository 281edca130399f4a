package workspace

import (
	"embed"
	"encoding/json"
	"log/slog"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"text/template"
)

//go:embed policy
var policyFiles embed.FS

func builtIn(name string) string {
	content, _ := policyFiles.ReadFile("policy/" + name) // the names are constants
	return string(content)
}

// Where programs read their policies.
var (
	officeRegistries = []string{"/usr/lib*/libreoffice/share/registry", "/opt/libreoffice*/share/registry"}
	chromiumPolicies = map[string]string{ // by program
		"chromium": "/etc/chromium", "chromium-browser": "/etc/chromium", "vivaldi": "/etc/chromium",
		"google-chrome": "/etc/opt/chrome", "microsoft-edge": "/etc/opt/edge", "brave-browser": "/etc/brave",
	}
)

// policies returns the files that shut the menus of the installed browsers and office program.
func policies(config Config) overlay {
	files, sites := overlay{}, strings.FieldsFunc(config.WebAllow, func(r rune) bool { return r == ',' || r == ' ' })
	addFirefoxPolicy(files, sites)
	for program, folder := range chromiumPolicies {
		if _, err := exec.LookPath(program); err == nil {
			folder += "/policies/managed"
			files[folder+"/~carrel.json"] = chromiumPolicy(folder, sites) // of two files, the later name wins
		}
	}
	for _, registry := range globAll(officeRegistries...) {
		files[registry+"/zz-carrel.xcd"] = officePolicy(config.Macros)
	}
	return files
}

func globAll(patterns ...string) (paths []string) {
	for _, pattern := range patterns {
		found, _ := filepath.Glob(pattern)
		paths = append(paths, found...)
	}
	return paths
}

func officePolicy(macros bool) string {
	commands := []string{
		"com.sun.star.deployment.ui.PackageManagerDialog", "AdditionsDialog", "OpenXMLFilterSettings", "SafeMode", "ExternalEdit", "SendViaBluetooth",
		"SendMail", "SendMailDocAsMS", "SendMailDocAsOOo", "SendMailDocAsPDF", "Donation", "GetInvolved", "SendFeedback",
	}
	if !macros {
		commands = append(commands, "BasicIDEAppear", "MacroDialog", "MacroOrganizer", "MacroManager", "MacroRecorder",
			"MacroSignature", "RunMacro", "ScriptOrganizer", "ChooseMacro", "DevelopmentToolsDockingWindow")
	}
	var text strings.Builder
	_ = template.Must(template.New("").Parse(builtIn("office.xcd"))).Execute(&text, map[string]any{"Macros": macros, "Commands": commands})
	return text.String()
}

func chromiumPolicy(folder string, sites []string) string {
	all := policy{}
	for _, file := range globAll(folder + "/*") {
		maps.Copy(all, readPolicy(file))
	}
	merge(all, parsePolicy(builtIn("chromium.json")))
	if len(sites) > 0 {
		merge(all, policy{"URLBlocklist": []any{"http://*", "https://*"}})
		all["URLAllowlist"] = sites
	}
	return encodePolicy(all)
}

// A policy is a browser's, as JSON has it.
type policy = map[string]any

// readPolicy takes a missing file for an empty one, and a broken one too, as the browsers do.
func readPolicy(path string) policy {
	text, err := os.ReadFile(path)
	if err == nil && !json.Valid(text) {
		slog.Warn("a browser's policy is left out, as it is not JSON: correct it", "file", path)
	}
	return parsePolicy(string(text))
}

func parsePolicy(text string) policy {
	var p policy
	if json.Unmarshal([]byte(text), &p) != nil || p == nil {
		return policy{}
	}
	return p
}

func encodePolicy(p policy) string {
	text, _ := json.Marshal(p) // it holds only what JSON can
	return string(text)
}

// merge joins objects and lists. Of any other two values, ours wins.
func merge(theirs, ours policy) {
	for key, value := range ours {
		switch value := value.(type) {
		case policy:
			if object, ok := theirs[key].(policy); ok {
				merge(object, value)
				continue
			}
		case []any:
			list, _ := theirs[key].([]any)
			for _, item := range value {
				if !slices.ContainsFunc(list, func(other any) bool { return reflect.DeepEqual(item, other) }) {
					list = append(list, item)
				}
			}
			theirs[key] = list
			continue
		}
		theirs[key] = value
	}
}
