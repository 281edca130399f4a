package command

import (
	"errors"
	"fmt"
	"os"
	"os/user"
	"strconv"
	"syscall"
)

// AsOwner runs f. If root has started the command on another account's data
// folder, the process becomes that account first, so that new files have the
// right owner and the keyring is the right one. f is told its name, or else "".
func (e *Env) AsOwner(f func(became string) error) error {
	info, err := os.Stat(e.Dir)
	if err != nil || !e.Administrator || info.Sys().(*syscall.Stat_t).Uid == 0 {
		return f("") // which has more to say about a missing folder
	}
	owner, err := user.LookupId(fmt.Sprint(info.Sys().(*syscall.Stat_t).Uid))
	if err != nil {
		return fmt.Errorf("find the owner of %s: %w: give it one with chown -R", e.Dir, err)
	}
	if err := become(owner); err != nil {
		return fmt.Errorf("act as %s, who owns %s: %w", owner.Username, e.Dir, err)
	}
	return f(owner.Username)
}

// become keeps root as the saved id, for AsCaller. Programs that are started from here on do not inherit it.
func become(account *user.User) error {
	uid, uidErr := strconv.Atoi(account.Uid)
	gid, gidErr := strconv.Atoi(account.Gid)
	if err := errors.Join(uidErr, gidErr); err != nil {
		return err
	}
	for _, name := range []string{"XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR", "TMPDIR"} {
		_ = os.Unsetenv(name)
	}
	return errors.Join(
		os.Setenv("HOME", account.HomeDir),
		os.Setenv("USER", account.Username),
		os.Setenv("DBUS_SESSION_BUS_ADDRESS", "unix:path=/run/user/"+account.Uid+"/bus"),
		syscall.Setgroups(nil),
		setIDs(uid, gid))
}

func setIDs(uid, gid int) error {
	return errors.Join(syscall.Setresgid(gid, gid, 0), syscall.Setresuid(uid, uid, 0))
}

// GiveUpRoot makes the change of [Env.AsOwner] final, for a command that goes on to serve the network.
func (e *Env) GiveUpRoot() error {
	uid, gid := os.Geteuid(), os.Getegid()
	if !e.Administrator || uid == 0 {
		return nil
	}
	e.Administrator = false
	return errors.Join(syscall.Setresgid(gid, gid, gid), syscall.Setresuid(uid, uid, uid))
}

// AsCaller runs f with the rights of whoever started the command.
func (e *Env) AsCaller(f func()) {
	if uid, gid := os.Geteuid(), os.Getegid(); e.Administrator && uid != 0 && setIDs(0, 0) == nil {
		defer func() {
			if err := setIDs(uid, gid); err != nil {
				panic(err) // going on as root would leave files that the owner cannot open
			}
		}()
	}
	f()
}
