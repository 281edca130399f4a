//go:build linux

package rig

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/godbus/dbus/v5"
	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
	"github.com/jezek/xgb/xtest"
)

// The size of the screen, in pixels.
const (
	Width  = 1280
	Height = 900
)

// busConfig names no service folders, so a bus never starts a program of the
// machine's, such as its keyring, unasked.
const busConfig = `<busconfig>
  <listen>unix:path=%s</listen>
  <auth>EXTERNAL</auth>
  <limit name="max_replies_per_connection">100000</limit>
  <policy context="default">
    <allow own="*"/>
    <allow send_destination="*"/>
    <allow receive_sender="*"/>
  </policy>
</busconfig>`

func init() {
	// xgb complains of the missing Xauthority file on every connection.
	xgb.Logger.SetOutput(io.Discard)
}

func (r *Rig) startDisplay() {
	// Xvfb picks a free display, and prints its number once it is ready.
	xvfb := r.Spawn("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset",
		"-screen", "0", fmt.Sprintf("%dx%dx24", Width, Height))
	var display string
	r.Wait("Xvfb to pick a display", func() bool {
		for line := range strings.Lines(xvfb.Output()) {
			var number int
			if _, err := fmt.Sscanf(line, "%d\n", &number); err == nil && strings.HasSuffix(line, "\n") {
				display = fmt.Sprintf(":%d", number)
			}
		}
		return display != ""
	})
	r.Setenv("DISPLAY", display)

	x, err := xgb.NewConnDisplay(display)
	r.must(err, "connect to Xvfb")
	r.x, r.root = x, xproto.Setup(x).DefaultScreen(x).Root
	r.must(xtest.Init(x), "use the XTEST extension")
	r.readKeyboard()
}

func (r *Rig) startWindowManager() {
	// Openbox takes its place before it can manage windows; --startup runs after.
	r.Spawn("openbox", "--sm-disable", "--startup", "echo managing").Line("managing")
}

func (r *Rig) startBuses() {
	r.startBus("system", "DBUS_SYSTEM_BUS_ADDRESS")
	r.sessionBus = r.startBus("session", "DBUS_SESSION_BUS_ADDRESS")
	r.a11yBus = r.startBus("a11y", "AT_SPI_BUS_ADDRESS")

	registry := "/usr/libexec/at-spi2-registryd"
	if _, err := os.Stat(registry); err != nil {
		registry = "/usr/lib/at-spi2-registryd"
	}
	r.Spawn(registry)
	r.waitForName(r.a11yBus, registryName)
}

// startBus starts an empty bus, and gives its address to later processes in
// the variable. The connection closes when the bus stops.
func (r *Rig) startBus(name, variable string) *dbus.Conn {
	socket := filepath.Join(r.dir, name+"-bus")
	config := socket + ".conf"
	r.must(os.WriteFile(config, fmt.Appendf(nil, busConfig, socket), 0o600), "configure the "+name+" bus")
	address := "unix:" + r.Spawn("dbus-daemon", "--nofork", "--print-address", "--config-file", config).Line("unix:")
	r.Setenv(variable, address)
	bus, err := dbus.Connect(address)
	r.must(err, "connect to the "+name+" bus")
	return bus
}

func (r *Rig) waitForName(bus *dbus.Conn, name string) {
	r.Wait(name+" to join the bus", func() (owned bool) {
		r.must(bus.BusObject().Call("org.freedesktop.DBus.NameHasOwner", 0, name).Store(&owned), "look for "+name)
		return owned
	})
}
