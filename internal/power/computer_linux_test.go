package power

import (
	"bufio"
	"os/exec"
	"strings"
	"testing"

	"github.com/godbus/dbus/v5"
)

// useOwnBus starts a bus, and makes that the system's for this test.
func useOwnBus(t *testing.T) *dbus.Conn {
	daemon := exec.CommandContext(t.Context(), "dbus-daemon", "--session", "--nofork", "--print-address", "--address=unix:dir="+t.TempDir())
	out, _ := daemon.StdoutPipe()
	if err := daemon.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = daemon.Wait() })
	address, err := bufio.NewReader(out).ReadString('\n')
	if address = strings.TrimSpace(address); err != nil || address == "" {
		t.Fatalf("the bus has no address: %v", err)
	}
	t.Setenv("DBUS_SYSTEM_BUS_ADDRESS", address)
	bus, err := dbus.Connect(address, dbus.WithContext(t.Context()))
	if err != nil {
		t.Fatal(err)
	}
	return bus
}

func TestAsksLogind(t *testing.T) {
	bus, computer := useOwnBus(t), Computer{}
	if computer.Check(true) == nil {
		t.Fatal("a bus without logind agreed")
	}
	calls := make(chan string, 2)
	method := func(name string) any { return func(bool) *dbus.Error { calls <- name; return nil } }
	err := bus.ExportMethodTable(map[string]any{
		"CanReboot":   func() (string, *dbus.Error) { return "yes", nil },
		"CanPowerOff": func() (string, *dbus.Error) { return "challenge", nil },
		"Reboot":      method("Reboot"), "PowerOff": method("PowerOff"),
	}, "/org/freedesktop/login1", "org.freedesktop.login1.Manager")
	if _, nameErr := bus.RequestName("org.freedesktop.login1", dbus.NameFlagDoNotQueue); err != nil || nameErr != nil {
		t.Fatal(err, nameErr)
	}
	if restart, off := computer.Check(true), computer.Check(false); restart != nil || off == nil || !strings.Contains(off.Error(), "kiosk enable") {
		t.Fatalf("restart: %v; switch off: %v", restart, off)
	}
	if computer.GoDown(true) != nil || computer.GoDown(false) != nil || <-calls != "Reboot" || <-calls != "PowerOff" {
		t.Error("logind was not asked to restart, and then to switch off")
	}
}
