package workspace

import (
	"cmp"
	"errors"
	"os"
	"os/exec"
	"time"

	"github.com/godbus/dbus/v5"
)

// busConfig names no services, so nothing can start a keyring that would ask for a password.
const busConfig = `<busconfig>
  <type>session</type>
  <listen>unix:path=` + busSocket + `</listen>
  <auth>EXTERNAL</auth>
  <policy context="default">
    <allow own="*"/>
    <allow send_destination="*"/>
    <allow receive_sender="*"/>
  </policy>
</busconfig>`

func (in *Inside) startBus() (*dbus.Conn, error) {
	const config = busSocket + ".conf"
	if err := os.WriteFile(config, []byte(busConfig), 0o600); err != nil {
		return nil, err
	}
	daemon := exec.Command("dbus-daemon", "--nofork", "--config-file", config)
	exited, err := in.start("dbus-daemon", daemon)
	if err != nil {
		return nil, err
	}
	in.busPID = daemon.Process.Pid
	for {
		if bus, err := dbus.Connect("unix:path=" + busSocket); err == nil {
			return bus, nil
		}
		select {
		case err := <-exited:
			return nil, cmp.Or(err, errors.New("it ended at once"))
		case <-time.After(2 * time.Millisecond):
		}
	}
}
