package secrets

import (
	"errors"

	"github.com/godbus/dbus/v5"
)

// ready checks that go-keyring can work without help. Left to itself it would
// launch a session bus where there is none, and put a password prompt on the
// kiosk's screen when the keyring is locked.
func ready() error {
	bus, err := dbus.SessionBusPrivateNoAutoStartup()
	if err != nil {
		return ErrNoKeyring
	}
	defer func() { _ = bus.Close() }()
	if bus.Auth(nil) != nil || bus.Hello() != nil {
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
