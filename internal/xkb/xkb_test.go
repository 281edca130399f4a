package xkb

import (
	"slices"
	"strings"
	"testing"
)

func TestKeymaps(t *testing.T) {
	machine := ParseKeymap([]byte("evdev\x00\x00de,ru,de\x00nodeadkeys,,nodeadkeys\x00grp:alt_shift_toggle\x00"))
	if got := machine.Layouts(); !slices.Equal(got, []string{"de(nodeadkeys)", "ru"}) {
		t.Errorf("layouts = %q", got)
	}
	for name, want := range map[string][2]string{"fr": {"fr", ""}, "us(intl)": {"us", "intl"}, "ara(azerty)": {"ara,us", "azerty,"}} {
		if got := machine.With(name); got != (Keymap{"evdev", "pc105", want[0], want[1], "grp:alt_shift_toggle"}) {
			t.Errorf("with %s: %+v", name, got)
		}
	}
}

func FuzzParseKeymap(f *testing.F) {
	f.Add([]byte("evdev\x00pc105\x00us,fr\x00,bepo\x00\x00"))
	f.Fuzz(func(t *testing.T, property []byte) {
		k := ParseKeymap(property)
		if len(k.Layouts()) == 0 || strings.Contains(k.Rules+k.Model+k.Layout+k.Variant+k.Options, "\x00") {
			t.Errorf("%+v", k)
		}
	})
}
