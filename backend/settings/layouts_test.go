package settings

import (
	"slices"
	"strings"
	"testing"
)

func TestLayouts(t *testing.T) {
	for text, want := range map[string]string{
		"":                          "",
		"us, fr;de(nodeadkeys)":     "us,fr,de(nodeadkeys)",
		"nowhere(alt-intl)":         "nowhere(alt-intl)",
		"a,b,c,d,e,f,g,h,i,j,k,l":   "a,b,c,d,e,f,g,h,i,j,k,l",
		"a,b,c,d,e,f,g,h,i,j,k,l,m": "up to 12",
		"us,us":                     "twice",
		"-print":                    "not an XKB name",
		"../us":                     "not an XKB name",
		"de(":                       "not an XKB name",
		"us\n":                      "not an XKB name",
		strings.Repeat("a", 33):     "not an XKB name",
	} {
		l := layouts{&[]string{"before"}}
		if err := l.set(text); err == nil && l.String() != want || err != nil && (!strings.Contains(err.Error(), want) || l.String() != "before") {
			t.Errorf("%q gives %q, %v; want %q", text, l, err, want)
		}
	}
}

func FuzzLayouts(f *testing.F) {
	f.Add("us, de(nodeadkeys)")
	f.Fuzz(func(t *testing.T, text string) {
		var first, second []string
		if (layouts{&first}).set(text) != nil {
			return
		}
		if err := (layouts{&second}).set(layouts{&first}.String()); err != nil || !slices.Equal(first, second) {
			t.Errorf("%q reads back as %q, %v", first, second, err)
		}
	})
}
