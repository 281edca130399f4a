package reader

import (
	"context"
	"fmt"
	"net"
	"os"
	"os/exec"
	"time"

	"github.com/godbus/dbus/v5"

	"carrel/internal/child"
)

const busPatience = 5 * time.Second

// FindBus returns the address of the desktop's accessibility bus. It does not
// ask the X server, where any program could have put another.
func FindBus() (string, error) {
	if address := os.Getenv("AT_SPI_BUS_ADDRESS"); address != "" {
		return address, nil
	}
	ctx, cancel := context.WithTimeout(context.Background(), busPatience)
	defer cancel() // which closes the connection
	var address string
	session, err := dbus.SessionBusPrivateNoAutoStartup(dbus.WithContext(ctx))
	if err == nil {
		if err = session.Auth(nil); err == nil {
			err = session.Hello()
		}
	}
	if err == nil {
		err = session.Object("org.a11y.Bus", "/org/a11y/bus").CallWithContext(ctx, "org.a11y.Bus.GetAddress", 0).Store(&address)
	}
	if err != nil {
		return "", fmt.Errorf("find the accessibility bus: %w: install at-spi2-core and dbus-user-session", err)
	}
	return address, nil
}

const (
	registry = "org.a11y.atspi.Registry=org.a11y.atspi."
	root     = "@/org/a11y/atspi/accessible/root"
	events   = "@/org/a11y/atspi/registry"
	keys     = events + "/deviceeventcontroller"
)

// allowed is what a program needs in order to be read. Beyond it, it can only
// answer calls and send signals: it cannot call Carrel's window, listen to it, or make up input.
var allowed = []string{
	"--call=" + registry + "Socket.Embed" + root,
	"--call=" + registry + "Socket.Unembed" + root,
	"--call=" + registry + "Registry.GetRegisteredEvents" + events,
	"--call=" + registry + "DeviceEventController.GetKeystrokeListeners" + keys,
	"--call=" + registry + "DeviceEventController.GetDeviceEventListeners" + keys,
	"--call=" + registry + "DeviceEventController.NotifyListenersSync" + keys,
	"--broadcast=" + registry + "Registry.*" + events,
	"--broadcast=" + registry + "DeviceEventListener.*" + keys,
}

// A Bridge is a filtered way onto the accessibility bus.
type Bridge struct {
	proxy    *child.Process
	listener net.Listener // only as root
	sockets  []string
}

// OpenBridge makes the socket. It calls ended, which must not block, when the bridge has ended.
func OpenBridge(socket string, ended func()) (*Bridge, error) {
	bus, err := FindBus()
	if err != nil {
		return nil, err
	}
	b, proxied := &Bridge{sockets: []string{socket}}, socket
	if os.Geteuid() == 0 {
		proxied += ".proxy"
		b.sockets = append(b.sockets, proxied)
		if b.listener, err = net.Listen("unix", socket); err != nil {
			return nil, err
		}
		go relayAsRoot(b.listener, proxied)
	}
	b.proxy, err = child.Start("xdg-dbus-proxy", exec.Command("xdg-dbus-proxy", append([]string{bus, proxied, "--filter", "--sloppy-names"}, allowed...)...), ended)
	if err == nil {
		err = b.proxy.Await(func() bool { _, err := os.Stat(proxied); return err == nil })
	}
	if err != nil {
		b.Close()
		return nil, err
	}
	return b, nil
}

// Running reports false for a nil Bridge.
func (b *Bridge) Running() bool { return b != nil && b.proxy.Running() }

// Close disconnects every program. It does nothing to a nil Bridge.
func (b *Bridge) Close() {
	if b == nil {
		return
	}
	if b.listener != nil {
		_ = b.listener.Close()
	}
	b.proxy.Stop()
	for _, socket := range b.sockets {
		_ = os.Remove(socket) // it may never have appeared
	}
}
