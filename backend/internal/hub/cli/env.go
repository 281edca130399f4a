package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/user"
	"path/filepath"
	"regexp"
	"strings"

	"carrel/backend/internal/command"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/home"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/staff"
)

// What the package makes.
const (
	serviceAccount = "carrel-hub"
	serviceDir     = "/var/lib/carrel-hub"
)

// env is what every command is given.
type env struct {
	*command.Env
	ctx      context.Context
	database string // or "" for the one that is remembered
	scope    hub.Scope
}

func newEnv(ctx context.Context, shared *command.Env) *env {
	e := &env{Env: shared, ctx: ctx}
	e.WithStaff = func(act func(*staff.Service) error) error {
		return e.withDesk(func(d *hub.Desk) error { return act(d.Staff(ctx)) })
	}
	e.WithLayer = func(act func(command.Layer) error) error {
		return e.withLayer(func(l layer) error { return act(l) })
	}
	return e
}

// findDir takes the folder that was named, or else the service's for those who can reach it, or else the account's own.
func (e *env) findDir(named string) (err error) {
	if named != "" {
		e.Dir, err = filepath.Abs(named)
		return err
	}
	if _, err := os.Stat(serviceDir); err == nil {
		if e.Administrator || isServiceAccount() {
			e.Dir = serviceDir
			return nil
		}
		fmt.Fprintln(e.Notes, "This is your own data folder, not the service's. For the service's, run this with sudo.")
	}
	e.Dir, err = home.Default()
	return err
}

// isServiceAccount is not for root to call: user.Current keeps its first answer, which PostgreSQL's driver takes for the default user.
func isServiceAccount() bool {
	account, err := user.Current()
	return err == nil && account.Username == serviceAccount
}

var passwordInURL = regexp.MustCompile(`^[a-z]+://[^:@/]*:.*@|[?&]password=`)

// checkDatabase never quotes the flag, and refuses a mistyped URL before it is taken for a file's name and quoted as that.
func (e *env) checkDatabase() error {
	switch path := e.database[len(filepath.VolumeName(e.database)):]; {
	case !sqlstore.IsPostgres(e.database) && strings.ContainsAny(path, ":=@"):
		return errors.New("--database takes a URL like postgres://USER@HOST/NAME, or the path of a SQLite file")
	case passwordInURL.MatchString(e.database):
		fmt.Fprintln(e.Notes, "Warning: other users can see a command line, and this one holds the database's password. Put it in ~/.pgpass or PGPASSWORD instead.")
	}
	return nil
}

// withHub runs act on the library, which must be set up.
func (e *env) withHub(act func(*hub.Hub) error) error {
	h, err := home.Open(e.ctx, e.Dir, e.database)
	if err != nil {
		return err
	}
	return e.withHome(h, act)
}

// withHome runs act on the library in h, and closes h.
func (e *env) withHome(h *home.Home, act func(*hub.Hub) error) error {
	library, err := hub.Open(e.ctx, h)
	if err == nil {
		err = act(library)
	}
	return errors.Join(err, h.Close())
}

func (e *env) withDesk(act func(*hub.Desk) error) error {
	return e.withHub(func(h *hub.Hub) error { return act(h.Desk(hub.Operator)) })
}
