package verdict

import (
	"testing"
	"time"
)

func FuzzBirthDate(f *testing.F) {
	for text, want := range map[string]string{
		"20150331": "2015-03-31", " 2015-03-31": "2015-03-31", "20150331000000Z": "2015-03-31", "20150331    235900": "2015-03-31",
		"01/02/2015": "", "01022015": "", "20150231": "", "00000000": "", "": "",
	} {
		if f.Add(text); BirthDate(text) != want {
			f.Errorf("%q gives %q, want %q", text, BirthDate(text), want)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := time.Parse(time.DateOnly, BirthDate(text)); err != nil && BirthDate(text) != "" {
			t.Error(err)
		}
	})
}
