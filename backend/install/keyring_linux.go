package install

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/godbus/dbus/v5"
)

const (
	// The kiosk has a bus of its own, at a place that commands can find and patrons' programs cannot see.
	sessionBus = home + "/bus"
	// Automatic login has no password with which to unlock a keyring, so one is kept in the home.
	passwordFile = "keyring-password"
)

// OpenKeyring gives this process, which must run as [Account], the kiosk's
// keyring: the session's if that is running, and otherwise its own until done.
func OpenKeyring() (done func(), err error) {
	if err := useBus(sessionBus); err != nil || keyringAnswers() {
		return func() {}, err
	}
	c := newCrew(home, nil)
	if err := c.startKeyring(fmt.Sprintf("%s.%d", sessionBus, os.Getpid())); err != nil {
		c.stop()
		return nil, err
	}
	return c.stop, nil
}

func useBus(socket string) error { return os.Setenv("DBUS_SESSION_BUS_ADDRESS", "unix:path="+socket) }

// startKeyring starts a bus and an unlocked keyring on it, which is started again whenever it dies.
func (c *crew) startKeyring(socket string) error {
	// A control folder of its own keeps it from deferring to a locked keyring that systemd has started.
	c.scratch = socket + ".keyring"
	password, err := keyringPassword(filepath.Join(c.home, passwordFile))
	if err := errors.Join(err, useBus(socket), os.MkdirAll(c.scratch, 0o700)); err != nil {
		return err
	}
	if err := c.startBus(socket); err != nil {
		return err
	}
	return c.keepRunning("the keyring", keyringAnswers, func() *exec.Cmd {
		keyring := exec.Command("gnome-keyring-daemon", "--foreground", "--unlock", "--components=secrets", "--control-directory", c.scratch)
		keyring.Env = append(os.Environ(), "GNOME_KEYRING_CONTROL="+c.scratch, "XDG_RUNTIME_DIR="+c.scratch, "XDG_DATA_HOME="+c.home+"/.local/share")
		keyring.Stdin = bytes.NewReader(password)
		return keyring
	})
}

// startBus starts a session bus that can start any service but gnome-keyring.
// One that it started while ours was down would be locked, and keep the name.
func (c *crew) startBus(socket string) error {
	config := filepath.Join(c.scratch, "bus.conf")
	// Of two services with one name, that in the earlier folder counts.
	err := os.WriteFile(config, []byte("<busconfig><servicedir>"+c.scratch+"</servicedir><include>/usr/share/dbus-1/session.conf</include></busconfig>"), 0o600)
	for _, name := range []string{"org.freedesktop.secrets", "org.gnome.keyring", "org.freedesktop.impl.portal.Secret"} {
		service := "[D-BUS Service]\nName=" + name + "\nExec=/bin/false\n"
		err = errors.Join(err, os.WriteFile(filepath.Join(c.scratch, name+".service"), []byte(service), 0o600))
	}
	if err != nil {
		return err
	}
	if err := c.start(exec.Command("dbus-daemon", "--config-file", config, "--nofork", "--address", "unix:path="+socket)); err != nil {
		return err
	}
	return c.await("the bus", busAnswers)
}

func keyringPassword(file string) ([]byte, error) {
	if _, err := os.Stat(file); errors.Is(err, os.ErrNotExist) {
		if err := (Machine{Root: "/"}).write(newEntry(file, 0o600, rand.Text())); err != nil {
			return nil, err
		}
	}
	return os.ReadFile(file)
}

func busAnswers() bool { return onBus("org.freedesktop.DBus") }

func keyringAnswers() bool { return onBus("org.freedesktop.secrets") }

// onBus asks the bus and not the service, so as to start nothing.
func onBus(name string) (owned bool) {
	bus, err := dbus.Connect(os.Getenv("DBUS_SESSION_BUS_ADDRESS"))
	if err != nil {
		return false
	}
	defer bus.Close()
	return bus.BusObject().Call("org.freedesktop.DBus.NameHasOwner", 0, name).Store(&owned) == nil && owned
}
