package doctor

import (
	"strings"
	"testing"
)

func TestFilesNamesThePackagesThatAreMissing(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	t.Setenv("XDG_DATA_DIRS", t.TempDir())
	got := Terminal{}.files()
	for _, name := range []string{"thunar", "libreoffice-writer", "libreoffice-calc"} {
		if got.Status != Warning || !strings.Contains(got.Fix, name) {
			t.Errorf("%+v does not ask for %s", got, name)
		}
	}
	if got := filesFinding(nil); got.Status != OK {
		t.Errorf("with nothing missing: %+v", got)
	}
}
