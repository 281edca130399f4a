// Package xkb knows this machine's keyboard layouts by name, and loads them
// with setxkbmap. Start with [Catalogue] and [Keymap].
package xkb

import (
	"bytes"
	"context"
	"encoding/xml"
	"fmt"
	"io/fs"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// Folder is where xkb-data is installed.
const Folder = "/usr/share/X11/xkb"

// Program loads keymaps.
const Program = "setxkbmap"

const loadLimit = 10 * time.Second

// Catalogue returns the English name of each layout in an XKB folder, by names like "fr" and "de(nodeadkeys)".
func Catalogue(folder fs.FS) (map[string]string, error) {
	type item struct {
		Name        string `xml:"configItem>name"`
		Description string `xml:"configItem>description"`
	}
	names := make(map[string]string)
	for _, file := range []string{"rules/evdev.xml", "rules/evdev.extras.xml"} {
		var registry struct {
			Layouts []struct {
				item
				Variants []item `xml:"variantList>variant"`
			} `xml:"layoutList>layout"`
		}
		content, err := fs.ReadFile(folder, file)
		if err == nil {
			err = xml.Unmarshal(content, &registry)
		}
		if err != nil && len(names) == 0 { // the extras are optional
			return nil, fmt.Errorf("read the list of keyboard layouts: %w", err)
		}
		for _, layout := range registry.Layouts {
			if names[layout.Name] == "" {
				names[layout.Name] = layout.Description
			}
			for _, variant := range layout.Variants {
				names[layout.Name+"("+variant.Name+")"] = variant.Description
			}
		}
	}
	return names, nil
}

// A Keymap is what a keyboard's map is made from. The last three are lists with commas.
type Keymap struct{ Rules, Model, Layout, Variant, Options string }

// ParseKeymap reads the root window's _XKB_RULES_NAMES. What that lacks is the X server's default.
func ParseKeymap(property []byte) Keymap {
	fields := []string{"evdev", "pc105", "us", "", ""}
	for i, field := range strings.Split(string(property), "\x00") {
		if i < len(fields) && field != "" {
			fields[i] = field
		}
	}
	return Keymap{fields[0], fields[1], fields[2], fields[3], fields[4]}
}

// Layouts returns the names of k's layouts, each once.
func (k Keymap) Layouts() (names []string) {
	variants := strings.Split(k.Variant, ",")
	for i, name := range strings.Split(k.Layout, ",") {
		if i < len(variants) && variants[i] != "" {
			name += "(" + variants[i] + ")"
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

var nonLatin = strings.Fields("af am ara bd bg bt by eg et ge gr il in iq ir kg kh kz la lk ma mk mm mn mv np pk rs ru sy th tj ua uz")

// With returns k with another layout. One without Latin letters gets the US
// layout as a second group, where programs look for shortcuts such as Ctrl+C.
func (k Keymap) With(name string) Keymap {
	k.Layout, k.Variant, _ = strings.Cut(strings.TrimSuffix(name, ")"), "(")
	if slices.Contains(nonLatin, k.Layout) {
		k.Layout, k.Variant = k.Layout+",us", k.Variant+","
	}
	return k
}

// Load gives the keymap to every keyboard. Without [Program], the error wraps [exec.ErrNotFound].
func (k Keymap) Load() error {
	ctx, cancel := context.WithTimeout(context.Background(), loadLimit)
	defer cancel()
	// Whatever is left out is taken from the root window, where any program can write. An empty option clears those.
	args := []string{"-rules", k.Rules, "-model", k.Model, "-layout", k.Layout, "-variant", k.Variant, "-option", ""}
	if k.Options != "" {
		args = append(args, "-option", k.Options)
	}
	cmd := exec.CommandContext(ctx, Program, args...)
	cmd.Dir = "/" // it looks for rules in the working folder first
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("load the keyboard layout %s: %w: %s", k.Layout, err, bytes.TrimSpace(output))
	}
	return nil
}
