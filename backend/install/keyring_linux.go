package install

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"os/exec"

	"github.com/godbus/dbus/v5"
)

const (
	// The kiosk has a bus of its own, at a place that commands can find and patrons' programs cannot see.
	sessionBus = home + "/bus"
	// Automatic login has no password with which to unlock a keyring, so one is kept here.
	passwordFile = home + "/keyring-password"
)

// OpenKeyring gives this process, which must run as [Account], the kiosk's
// keyring: the session's if that is running, and otherwise its own until done.
func OpenKeyring() (done func(), err error) {
	if err := useBus(sessionBus); err != nil || keyringAnswers() {
		return func() {}, err
	}
	c := newCrew(nil)
	if err := c.startKeyring(fmt.Sprintf("%s.%d", sessionBus, os.Getpid())); err != nil {
		c.stop()
		return nil, err
	}
	return c.stop, nil
}

func useBus(socket string) error { return os.Setenv("DBUS_SESSION_BUS_ADDRESS", "unix:path="+socket) }

func (c *crew) startKeyring(socket string) error {
	password, err := keyringPassword()
	if err := errors.Join(err, useBus(socket)); err != nil {
		return err
	}
	if err := c.start(exec.Command("dbus-daemon", "--session", "--nofork", "--address", "unix:path="+socket)); err != nil {
		return err
	}
	if err := c.await("the bus", busAnswers); err != nil {
		return err
	}
	// A control folder of its own keeps it from deferring to a locked keyring that systemd has started.
	c.scratch = socket + ".keyring"
	keyring := exec.Command("gnome-keyring-daemon", "--foreground", "--unlock", "--components=secrets", "--control-directory", c.scratch)
	keyring.Env = append(os.Environ(), "GNOME_KEYRING_CONTROL="+c.scratch, "XDG_RUNTIME_DIR="+c.scratch, "XDG_DATA_HOME="+home+"/.local/share")
	keyring.Stdin = bytes.NewReader(password)
	if err := errors.Join(os.MkdirAll(c.scratch, 0o700), c.start(keyring)); err != nil {
		return err
	}
	return c.await("the keyring", keyringAnswers)
}

func keyringPassword() ([]byte, error) {
	if _, err := os.Stat(passwordFile); errors.Is(err, os.ErrNotExist) {
		if err := (Machine{Root: "/"}).write(newEntry(passwordFile, 0o600, rand.Text())); err != nil {
			return nil, err
		}
	}
	return os.ReadFile(passwordFile)
}

func busAnswers() bool { return onBus("org.freedesktop.DBus") }

func keyringAnswers() bool { return onBus("org.freedesktop.secrets") }

// onBus asks the bus and not the service, which the bus would start, locked.
func onBus(name string) (owned bool) {
	bus, err := dbus.Connect(os.Getenv("DBUS_SESSION_BUS_ADDRESS"))
	if err != nil {
		return false
	}
	defer bus.Close()
	return bus.BusObject().Call("org.freedesktop.DBus.NameHasOwner", 0, name).Store(&owned) == nil && owned
}
