package doctor

import (
	"os"
	"strings"
	"testing"
)

func TestSoundAndReaderNameWhatIsMissing(t *testing.T) {
	want := func(got Finding, cause string) {
		t.Helper()
		if got.Status != Warning || !strings.Contains(got.Detail, cause) || got.Fix == "" {
			t.Errorf("got %+v, want a warning of %q", got, cause)
		}
	}
	programs := t.TempDir()
	t.Setenv("PATH", programs)
	t.Setenv("XDG_RUNTIME_DIR", programs)
	want(Terminal{}.sound(), "install pulseaudio")
	want(Terminal{}.reader(), "install pulseaudio")

	if err := os.WriteFile(programs+"/pulseaudio", []byte("#!/bin/sh\necho too old; exit 1\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	want(Terminal{}.sound(), "too old")
	want(Terminal{}.reader(), "install orca")
}
