package cli

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"carrel/backend/doctor"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"carrel": func() {
			os.Exit(Main(os.Args[1:], Program{Version: "1.2.3", Probe: func() (fine doctor.Desktop) { return fine }}))
		},
	})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:  "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"hub": hubCommand(t)},
		Setup: func(env *testscript.Env) error {
			env.Setenv("CARREL_DATA_DIR", filepath.Join(env.WorkDir, "data"))
			env.Setenv("DBUS_SESSION_BUS_ADDRESS", "unix:path="+filepath.Join(env.WorkDir, "no-bus"))
			env.Setenv("CUPS_SERVER", filepath.Join(env.WorkDir, "no-cups"))
			env.Setenv("XDG_RUNTIME_DIR", env.WorkDir)
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			return os.WriteFile(filepath.Join(env.WorkDir, "password"), []byte("staff password\r\n"), 0o600)
		},
	})
}
