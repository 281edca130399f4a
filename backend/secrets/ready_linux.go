package secrets

import (
	"errors"
	"os"

	"github.com/godbus/dbus/v5"
)

// ready checks that go-keyring can work without help. Left to itself it would
// launch a session bus where there is none, and put a password prompt on the
// kiosk's screen when the keyring is locked.
func ready() error {
	bus, err := sessionBus()
	if err != nil {
		return ErrNoKeyring
	}
	// The collections that go-keyring uses, in its order.
	for _, path := range []dbus.ObjectPath{"collection/login", "aliases/default"} {
		var locked bool
		collection := bus.Object("org.freedesktop.secrets", "/org/freedesktop/secrets/"+path)
		if collection.StoreProperty("org.freedesktop.Secret.Collection.Locked", &locked) != nil {
			continue
		}
		if locked {
			return errors.New("the keyring is locked")
		}
		return nil
	}
	return ErrNoKeyring
}

// sessionBus returns the process's one connection, which go-keyring uses too,
// and makes it anew if the bus has gone. gnome-keyring 42 can abort when a
// new connection asks for a property.
func sessionBus() (*dbus.Conn, error) {
	if address := os.Getenv("DBUS_SESSION_BUS_ADDRESS"); address == "" || address == "autolaunch:" {
		// This sets the variable if it finds a bus, after which godbus launches none.
		found, err := dbus.SessionBusPrivateNoAutoStartup()
		if err != nil {
			return nil, err
		}
		_ = found.Close()
	}
	return dbus.SessionBus()
}
