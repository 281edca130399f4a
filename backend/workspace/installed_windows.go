package workspace

import (
	"strings"

	"golang.org/x/sys/windows/registry"
)

// appPaths is where installers say in which folder a program is.
const appPaths = `Software\Microsoft\Windows\CurrentVersion\App Paths\`

// offered names each program by its file, as appPaths does.
var offered = []Program{
	{Name: "Firefox", Command: []string{"firefox.exe"}},
	{Name: "Google Chrome", Command: []string{"chrome.exe"}},
	{Name: "Microsoft Edge", Command: []string{"msedge.exe"}},
	{Name: "LibreOffice Writer", Command: []string{"soffice.exe", "--writer"}},
	{Name: "LibreOffice Calc", Command: []string{"soffice.exe", "--calc"}},
	{Name: "LibreOffice Impress", Command: []string{"soffice.exe", "--impress"}},
	{Name: "Word", Command: []string{"winword.exe"}},
	{Name: "Excel", Command: []string{"excel.exe"}},
	{Name: "PowerPoint", Command: []string{"powerpnt.exe"}},
}

// Installed lists the browsers and office programs that the registry knows of.
func Installed() []Program {
	var programs []Program
	for _, p := range offered {
		// A patron can write to the user's key, so the machine's goes first.
		for _, root := range []registry.Key{registry.LOCAL_MACHINE, registry.CURRENT_USER} {
			found := Program{Name: p.Name, Command: append([]string{appPath(root, p.Command[0])}, p.Command[1:]...)}
			if !found.Missing() {
				programs = append(programs, found)
				break
			}
		}
	}
	return programs
}

// appPath returns "" for a program that is not registered.
func appPath(root registry.Key, file string) string {
	key, err := registry.OpenKey(root, appPaths+file, registry.QUERY_VALUE)
	if err != nil {
		return ""
	}
	defer key.Close()
	path, kind, _ := key.GetStringValue("")
	if kind == registry.EXPAND_SZ {
		path, _ = registry.ExpandString(path)
	}
	return strings.Trim(path, `"`)
}
