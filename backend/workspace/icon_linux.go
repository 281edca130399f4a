package workspace

import (
	"encoding/base64"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

const largestIcon = 128 << 10

var (
	icons     sync.Map // by target
	iconTypes = map[string]string{".png": "image/png", ".svg": "image/svg+xml"}
	// iconPlaces are patterns within a data folder, the best first.
	iconPlaces = []string{
		"icons/hicolor/128x128/apps", "icons/hicolor/scalable/apps", "icons/hicolor/256x256/apps",
		"icons/hicolor/64x64/apps", "icons/hicolor/48x48/apps", "pixmaps", "icons/*/*/apps", "icons/*/apps/*",
	}
)

// Icon returns a program's icon as a data URL, or "" if it has none.
func (Machine) Icon(p Program) string {
	if len(p.Command) == 0 {
		return ""
	}
	icon, known := icons.Load(p.Target())
	if !known {
		icon, _ = icons.LoadOrStore(p.Target(), findIcon(iconName(p.Command)))
	}
	return icon.(string)
}

// iconName prefers the entry with the same arguments, as an office suite is one program with many icons.
func iconName(command []string) string {
	name, closest := filepath.Base(command[0]), 0
	for _, e := range menu() {
		closeness := 0
		switch same := sameProgram(e.Command[0], command[0]); {
		case same && slices.Equal(e.Command[1:], command[1:]):
			closeness = 3
		case same && len(e.Command) == 1:
			closeness = 2
		case familyOf(command[0]) != "" && familyOf(command[0]) == familyOf(e.Command[0]):
			closeness = 1
		}
		if closeness > closest && e.icon != "" {
			name, closest = e.icon, closeness
		}
	}
	return name
}

func findIcon(name string) string {
	if filepath.IsAbs(name) {
		return dataURL(name)
	}
	name = strings.TrimSuffix(strings.TrimSuffix(name, ".png"), ".svg")
	for _, place := range iconPlaces {
		for _, dir := range dataDirs() {
			folders, _ := filepath.Glob(filepath.Join(dir, place))
			for _, folder := range folders {
				for _, kind := range []string{".png", ".svg"} {
					if url := dataURL(filepath.Join(folder, name+kind)); url != "" {
						return url
					}
				}
			}
		}
	}
	return ""
}

func dataURL(file string) string {
	kind := iconTypes[filepath.Ext(file)]
	image, err := os.ReadFile(file)
	if err != nil || kind == "" || len(image) > largestIcon {
		return ""
	}
	return "data:" + kind + ";base64," + base64.StdEncoding.EncodeToString(image)
}
