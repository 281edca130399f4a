package workspace

import (
	"os"
	"strings"
)

// An ini is the keys of each [section] of a desktop entry, or of Firefox's list of profiles.
type ini map[string]map[string]string

// readIni takes a file that cannot be read for an empty one.
func readIni(path string) ini {
	text, _ := os.ReadFile(path)
	return parseIni(string(text))
}

// parseIni skips what it does not understand.
func parseIni(text string) ini {
	file := ini{}
	var section map[string]string
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if strings.HasPrefix(line, "[") {
			section = map[string]string{}
			file[strings.Trim(line, "[]")] = section
		} else if key, value, ok := strings.Cut(line, "="); ok && section != nil && line[0] != '#' {
			section[strings.TrimSpace(key)] = strings.TrimSpace(value)
		}
	}
	return file
}
