package workspace

import (
	"slices"
	"testing"
)

func TestNewProgramTellsSitesFromCommands(t *testing.T) {
	if p, err := NewProgram(" Catalogue ", []string{"https://example.org/?a=b c"}); err != nil || p.URL == "" || p.Command != nil || p.Name != "Catalogue" {
		t.Errorf("site = %+v, %v", p, err)
	}
	if p, err := NewProgram("Web", []string{"firefox", "https://example.org"}); err != nil || p.URL != "" || len(p.Command) != 2 {
		t.Errorf("command = %+v, %v", p, err)
	}
	for _, bad := range [][]string{nil, {""}, {"file:///etc"}, {"https://"}, {"https://example.org", "more"}, {"a\x00b"}} {
		if _, err := NewProgram("Name", bad); err == nil {
			t.Errorf("%q was taken", bad)
		}
	}
}

func TestSplitCommand(t *testing.T) {
	got, err := SplitCommand(` "C:\Program Files\a.exe"  --title='it is' "" $HOME;`)
	if want := []string{`C:\Program Files\a.exe`, "--title=it is", "", "$HOME;"}; !slices.Equal(got, want) {
		t.Errorf("got %q, %v", got, err)
	}
	if _, err := SplitCommand(`say "hello`); err == nil {
		t.Error("an open quote was taken")
	}
}

func FuzzSplitCommand(f *testing.F) {
	f.Add(`a "b c" 'd"e' ""`)
	f.Fuzz(func(t *testing.T, line string) {
		words, _ := SplitCommand(line)
		if again, err := SplitCommand(Program{Command: words}.Target()); err != nil || !slices.Equal(words, again) {
			t.Fatalf("%q became %q, %v", words, again, err)
		}
	})
}
