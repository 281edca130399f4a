package devices

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"carrel/backend/kiosk"
	"carrel/backend/settings"
	"carrel/internal/pinyin"
	"carrel/internal/x11/xvfbtest"
)

func startKeyboard(t *testing.T, borrowed bool, layouts ...string) (*keyboard, settings.Settings) {
	t.Helper()
	k, s := newKeyboard(Config{Sockets: t.TempDir(), Borrowed: borrowed, Changed: func() {}}), settings.Settings{Layouts: layouts}
	if err := k.reset(s); err != nil {
		t.Fatal(err)
	}
	return k, s
}

func (k *keyboard) listed() (layouts []string) {
	var state kiosk.Devices
	k.report(&state)
	for _, l := range state.Keyboard.Layouts {
		if l.ID != pinyin.Layout { // which depends on the machine
			layouts = append(layouts, l.Name)
		}
	}
	return layouts
}

// wantTopRow checks the first letter of the keyboard, and what the page is told.
func (k *keyboard) wantTopRow(t *testing.T, letter, current string) {
	t.Helper()
	key := xvfbtest.Shell(t, `xmodmap -pke | grep '^keycode  24'`)
	if got := k.shown.Load().Current; !strings.Contains(key, "= "+letter+" ") || got != current {
		t.Fatalf("%s under %q; want %s under %q", key, got, letter, current)
	}
}

func TestEachPatronStartsWithTheFirstLayout(t *testing.T) {
	xvfbtest.Start(t)
	k, s := startKeyboard(t, false, "nowhere", "fr", "us(dvorak)")
	if got := k.listed(); len(got) != 2 || got[1] != "English (Dvorak)" {
		t.Errorf("layouts = %q", got)
	}
	k.wantTopRow(t, "a", "fr")
	if err := k.choose("nowhere"); !errors.Is(err, kiosk.ErrNotAllowed) {
		t.Errorf("choosing a missing layout: %v", err)
	}
	if err := k.choose("us(dvorak)"); err != nil {
		t.Fatal(err)
	}
	k.follow(situation{settings: s, seat: Open})
	s.Layouts = []string{"fr", "de", "us(dvorak)"}
	k.follow(situation{settings: s, seat: Open})
	k.wantTopRow(t, "apostrophe", "us(dvorak)")

	k.follow(situation{settings: s})
	if err := k.reset(s); err != nil {
		t.Fatal(err)
	}
	k.wantTopRow(t, "a", "fr")
	k.follow(situation{settings: settings.Settings{Layouts: []string{"ru"}}})
	k.wantTopRow(t, "Cyrillic_shorti", "ru")

	successor, _ := startKeyboard(t, false) // as after a crash
	successor.wantTopRow(t, "q", "us")
	successor.follow(situation{settings: s})
	successor.close()
	successor.wantTopRow(t, "q", "fr")
}

func TestBorrowedDisplayIsLeftAlone(t *testing.T) {
	xvfbtest.Start(t)
	before := xvfbtest.Shell(t, `xset q`)
	k, _ := startKeyboard(t, true, "fr", "de")
	if k.wantTopRow(t, "q", ""); k.listed() != nil || xvfbtest.Shell(t, `xset q`) != before {
		t.Errorf("layouts %q are offered, or NumLock has changed", k.listed())
	}
}

func TestFailedResetHoldsUpSignInOnlyForAWhile(t *testing.T) {
	xvfbtest.Start(t)
	k, s := startKeyboard(t, false, "fr", "de")
	xvfbtest.Shell(t, `setxkbmap es`)
	programs := t.TempDir()
	t.Setenv("PATH", programs)
	if err := k.reset(s); err != nil {
		t.Errorf("without setxkbmap: %v", err)
	}
	if err := os.Symlink("/bin/false", filepath.Join(programs, "setxkbmap")); err != nil {
		t.Fatal(err)
	}
	k.failures = 0
	var failed []bool
	for range 3 {
		failed = append(failed, k.reset(s) != nil)
	}
	if !slices.Equal(failed, []bool{true, true, false}) || k.choose("de") == nil || k.shown.Load().Current != "fr" {
		t.Errorf("resets failed: %v; the layout is %s", failed, k.shown.Load().Current)
	}
}
