package sound

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"sync/atomic"

	"github.com/jfreymuth/pulse/proto"

	"carrel/backend/mailbox"
)

// An Output is the server that has the cards. It keeps them at their full
// level, without amplification: the volume is that of each [Server].
type Output struct {
	*daemon
	dir    string
	hushed atomic.Bool
	news   mailbox.Bell
}

// Open starts an Output, with its files in a new folder under parent. If borrowed, it takes
// no card and changes no mixer. It calls ended, which must not block, when it has ended.
func Open(parent string, borrowed bool, ended func()) (*Output, error) {
	dir, err := os.MkdirTemp(parent, "out")
	if err != nil {
		return nil, err
	}
	o := &Output{dir: dir, news: mailbox.NewBell()}
	script := filepath.Join(dir, "script")
	args := append(commandLine(), "--file="+script)
	// It is not confined, since it hears of new cards from udev, over the machine's own netlink.
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Env = append(os.Environ(), "PULSE_RUNTIME_PATH="+dir, "PULSE_STATE_PATH="+dir, "DBUS_SESSION_BUS_ADDRESS=disabled:", "DISPLAY=")
	const topics = proto.SubscriptionMaskServer | proto.SubscriptionMaskSink | proto.SubscriptionMaskSource |
		proto.SubscriptionMaskSinkInput | proto.SubscriptionMaskSourceInput
	if err = os.WriteFile(script, []byte(findRoute(borrowed).script(o.socket())), 0o600); err == nil {
		o.daemon, err = startDaemon(cmd, o.socket(), topics, o.news.Ring)
	}
	if err != nil {
		return nil, errors.Join(err, os.RemoveAll(dir))
	}
	o.news.Ring()
	go o.keep(ended)
	return o, nil
}

func (o *Output) socket() string { return filepath.Join(o.dir, Socket) }

// Running reports false for a nil Output.
func (o *Output) Running() bool { return o != nil && o.process.Running() }

// Close does nothing to a nil Output. Close its servers too.
func (o *Output) Close() {
	if o != nil {
		o.stop()
		_ = os.RemoveAll(o.dir) // its parent goes when the kiosk stops
	}
}

// Hush silences the programs' server and its microphone, or ends the silence. It
// never blocks. An Output that does not obey is ended, which is as silent.
func (o *Output) Hush(hush bool) {
	if o != nil && o.hushed.Swap(hush) != hush {
		o.news.Ring()
	}
}
