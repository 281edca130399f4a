package workspace

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
)

func TestKeyringsAreMaskedAndTheTemplateCannotBeChanged(t *testing.T) {
	template := t.TempDir()
	t.Setenv("XDG_DATA_HOME", template)
	t.Setenv("XDG_RUNTIME_DIR", filepath.Join(template, "run"))
	for _, dir := range []string{"keyrings", "kwalletd", "run"} {
		must(t, os.Mkdir(filepath.Join(template, dir), 0o700))
		must(t, os.WriteFile(filepath.Join(template, dir, "secret"), nil, 0o600))
	}
	holds(t, openSpace(t, Machine{}, template), "cd "+templateDir+" && test -d keyrings && ! find . ~ -name secret | grep . && ! touch new")
}

func TestProgramsAreApartFromTheKioskAndItsHelper(t *testing.T) {
	t.Setenv("LC_ALL", "C")
	ipc, err := os.Readlink("/proc/self/ns/ipc")
	must(t, err)
	s := openSpace(t, Machine{}, "")
	holds(t, s, fmt.Sprintf(`test "$(readlink /proc/self/ns/ipc)" != '%s'`, ipc))
	holds(t, s, `grep -qa sandbox /proc/$PPID/cmdline && ! cat /proc/$PPID/environ`)
	holds(t, s, `ipcmk -M 4096 2>&1 | grep "not implemented"`)
	holds(t, s, `test "$(cut -d' ' -f6 /proc/$PPID/stat)" != 0`) // a session that began outside has no number here
}
