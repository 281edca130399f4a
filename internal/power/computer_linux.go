package power

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/godbus/dbus/v5"
)

const logindPatience = 10 * time.Second

// Computer is this one, as logind controls it.
type Computer struct{}

// Check says why [Computer.GoDown] would be refused.
func (Computer) Check(restart bool) error {
	var answer string
	if err := callLogind("Can"+action(restart), []any{&answer}); err != nil {
		return err
	}
	if answer != "yes" {
		return errors.New("the terminal's account may not restart it or switch it off: run `sudo carrel kiosk enable` there")
	}
	return nil
}

// GoDown returns once the computer has begun to restart, or to switch off.
func (Computer) GoDown(restart bool) error {
	const askForPassword = false
	return callLogind(action(restart), nil, askForPassword)
}

func action(restart bool) string {
	if restart {
		return "Reboot"
	}
	return "PowerOff"
}

func callLogind(method string, results []any, args ...any) error {
	ctx, cancel := context.WithTimeout(context.Background(), logindPatience)
	defer cancel()
	bus, err := dbus.ConnectSystemBus(dbus.WithContext(ctx))
	if err == nil {
		defer bus.Close()
		err = bus.Object("org.freedesktop.login1", "/org/freedesktop/login1").
			CallWithContext(ctx, "org.freedesktop.login1.Manager."+method, 0, args...).Store(results...)
	}
	if err != nil {
		return fmt.Errorf("systemd-logind did not take the request (%w): do it at the terminal", err)
	}
	return nil
}
