package install

import (
	"errors"
	"os"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/godbus/dbus/v5"

	"carrel/backend/secrets"
)

// startRealKeyring starts gnome-keyring as the kiosk's session does, in a home of the test's.
func startRealKeyring(t *testing.T, home string) *crew {
	t.Helper()
	for _, name := range []string{"HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR", "DBUS_SESSION_BUS_ADDRESS"} {
		t.Setenv(name, home)
	}
	c := newCrew(home, nil)
	t.Cleanup(c.stop)
	if err := c.startKeyring(home + "/bus"); err != nil {
		t.Fatal(err)
	}
	return c
}

// keyringAndKey returns a keyring that holds a key. Its home's name is short enough for sockets.
func keyringAndKey(t *testing.T) *crew {
	t.Helper()
	home, err := os.MkdirTemp("", "carrel") //nolint:usetesting // see above
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(home) })
	c := startRealKeyring(t, home)
	if err := c.await("a keyring that takes the key", func() bool { return secrets.System().Set("key", "kept") == nil }); err != nil {
		t.Fatal(err)
	}
	return c
}

func awaitKey(t *testing.T, c *crew) {
	t.Helper()
	var last error
	err := c.await("a keyring with the key", func() bool {
		var key string
		key, last = secrets.System().Get("key")
		return key == "kept"
	})
	if err != nil {
		t.Fatal(errors.Join(err, last))
	}
}

func connect(t *testing.T) *dbus.Conn {
	t.Helper()
	bus, err := dbus.Connect(os.Getenv("DBUS_SESSION_BUS_ADDRESS"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = bus.Close() })
	return bus
}

func TestDeadKeyringComesBackUnlocked(t *testing.T) {
	c := keyringAndKey(t)
	bus := connect(t)
	var pid uint32
	for range 4 {
		if err := bus.BusObject().Call("org.freedesktop.DBus.GetConnectionUnixProcessID", 0, "org.freedesktop.secrets").Store(&pid); err != nil {
			t.Fatal(err)
		}
		if err := syscall.Kill(int(pid), syscall.SIGKILL); err != nil {
			t.Fatal(err)
		}
		for syscall.Kill(int(pid), 0) == nil {
			time.Sleep(time.Millisecond)
		}
		awaitKey(t, c) // which asks during the gap, when a bus would start a locked keyring
	}
	if len(c.ended) > 0 {
		t.Errorf("the session would end: %v", <-c.ended)
	}
}

func TestReadsShareOneConnectionUntilTheBusGoes(t *testing.T) {
	c := keyringAndKey(t)
	connections := func() int { // the bus numbers them
		n, _ := strconv.Atoi(strings.TrimPrefix(connect(t).Names()[0], ":1."))
		return n
	}
	before := connections()
	for range 20 {
		awaitKey(t, c)
	}
	if made := connections() - before - 1; made != 0 {
		t.Errorf("20 reads made %d connections", made)
	}

	c.stop()
	c.stops = nil
	if _, err := secrets.System().Get("key"); !errors.Is(err, secrets.ErrNoKeyring) {
		t.Errorf("with no bus, Get = %v", err)
	}
	awaitKey(t, startRealKeyring(t, c.home))
}

func TestPausesGrowOnlyWhileAProgramKeepsDying(t *testing.T) {
	for _, c := range [][3]time.Duration{
		{0, 0, shortestPause},
		{time.Second, longestPause - 1, 2 * time.Second},
		{time.Second, longestPause, shortestPause},
		{longestPause, 0, longestPause},
	} {
		if got := nextPause(c[0], c[1]); got != c[2] {
			t.Errorf("after a pause of %v and a life of %v: %v, want %v", c[0], c[1], got, c[2])
		}
	}
}
