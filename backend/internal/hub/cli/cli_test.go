package cli

import (
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	terminal "carrel/backend/cli"
	"carrel/backend/internal/hub/sqlstore/sqltest"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"carrel-hub": func() { os.Exit(Main(os.Args[1:], "1.2.3")) },
		"carrel":     func() { os.Exit(terminal.Main(os.Args[1:], terminal.Program{})) },
	})
}

func TestScripts(t *testing.T) { runScripts(t, "testdata", false) }

// These scripts begin with `setup $DATABASE`.
func TestScriptsOnBothDatabases(t *testing.T) {
	t.Run("sqlite", func(t *testing.T) { runScripts(t, "testdata/both", false) })
	t.Run("postgres", func(t *testing.T) { runScripts(t, "testdata/both", true) })
}

func runScripts(t *testing.T, dir string, onPostgres bool) {
	t.Parallel()
	testscript.Run(t, testscript.Params{
		Dir: dir,
		Setup: func(env *testscript.Env) error {
			env.Setenv("CARREL_HUB_DATA_DIR", filepath.Join(env.WorkDir, "hub"))
			env.Setenv("CARREL_DATA_DIR", filepath.Join(env.WorkDir, "terminal"))
			env.Setenv("DBUS_SESSION_BUS_ADDRESS", "unix:path="+filepath.Join(env.WorkDir, "no-bus"))
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			env.Setenv("TZ", "UTC")
			env.Setenv("TOMORROW", time.Now().UTC().AddDate(0, 0, 1).Format(time.DateOnly))
			if env.Setenv("DATABASE", "--database="); onPostgres {
				env.Setenv("DATABASE", "--database="+sqltest.Postgres(t))
			}
			env.Values[stageKey{}] = newStage(env)
			return os.WriteFile(filepath.Join(env.WorkDir, "password"), []byte("admin password\r\n"), 0o600)
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"start": start, "halt": halt, "sim": simulate, "until": until, "certificate": certificate, "fetch": fetch,
			// postgres makes a database. $URL holds the password $SECRET, and $BARE is the same without it.
			"postgres": func(ts *testscript.TestScript, _ bool, _ []string) {
				location, err := url.Parse(sqltest.Postgres(t))
				ts.Check(err)
				password, _ := location.User.Password()
				ts.Setenv("URL", location.String())
				ts.Setenv("SECRET", password)
				location.User = url.User(location.User.Username())
				ts.Setenv("BARE", location.String())
			},
			// keep NAME puts the last command's output in a variable.
			"keep": func(ts *testscript.TestScript, _ bool, args []string) {
				ts.Setenv(args[0], strings.TrimSpace(ts.ReadFile("stdout")))
			},
		},
	})
}
