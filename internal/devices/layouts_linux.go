package devices

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"carrel/backend/kiosk"
	"carrel/internal/pinyin"
	"carrel/internal/xkb"
)

// An offer is an entry of the Keyboard control.
type offer struct {
	kiosk.Layout
	keymap xkb.Keymap
}

// offersFor returns the wanted layouts that this machine has, or else the machine's own, and
// last any input method. Doctor says what is missing.
func offersFor(wanted []string, machine xkb.Keymap) (offers []offer) {
	names, _ := xkb.Catalogue(os.DirFS(xkb.Folder))
	add := func(id string, keymap xkb.Keymap) {
		offers = append(offers, offer{kiosk.Layout{ID: id, Name: cmp.Or(names[id], id)}, keymap})
	}
	own := machine.Layouts()
	_, err := exec.LookPath(xkb.Program)
	canLoad := err == nil
	if !canLoad {
		wanted, own = nil, own[:1]
	}
	for _, id := range wanted {
		if names[id] != "" {
			add(id, machine.With(id))
		}
	}
	if offers == nil {
		add(own[0], machine)
		for _, id := range own[1:] {
			add(id, machine.With(id))
		}
	}
	if _, installed := pinyin.Installed(); installed && canLoad {
		isPinyin := func(o offer) bool { return o.ID == pinyin.Layout }
		if !slices.ContainsFunc(offers, isPinyin) {
			add(pinyin.Layout, machine.With(pinyin.Layout))
		}
		offers[slices.IndexFunc(offers, isPinyin)].Name = "中文 (拼音)"
	}
	return offers
}

// tellSandbox starts or stops the input method of the session's programs, where there is one.
func tellSandbox(sockets string, current offer) error {
	folder := filepath.Join(sockets, pinyin.Folder)
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return err
	}
	if current.ID == pinyin.Layout {
		return os.WriteFile(filepath.Join(folder, pinyin.Chosen), nil, 0o600)
	}
	return os.RemoveAll(filepath.Join(folder, pinyin.Chosen))
}
