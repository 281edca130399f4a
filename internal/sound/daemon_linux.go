package sound

import (
	"errors"
	"io"
	"net"
	"os/exec"
	"runtime"
	"time"

	"github.com/jfreymuth/pulse/proto"

	"carrel/internal/child"
)

const answerPatience = 5 * time.Second

// Installed returns an error that names the fix if there can be no sound.
func Installed() error {
	if _, err := exec.LookPath("pulseaudio"); err != nil {
		return errors.New("PulseAudio is missing: install pulseaudio")
	}
	return nil
}

// commandLine runs PulseAudio with these modules, and none of the machine's start-up script.
func commandLine(modules ...string) []string {
	args := []string{
		"pulseaudio", "-n", "--daemonize=no", "--use-pid-file=no", "--exit-idle-time=-1", "--disallow-exit", "--disable-shm",
		"--realtime=no", "--high-priority=no", "--log-target=stderr", "--log-level=error",
	}
	for _, module := range modules {
		args = append(args, "--load="+module)
	}
	return args
}

// A daemon is a running PulseAudio, and Carrel's connection to it.
type daemon struct {
	process *child.Process
	conn    net.Conn
	client  proto.Client
	gone    chan struct{} // closed with the connection
}

// startDaemon calls news, which must not block, when one of the topics changes or the daemon ends.
func startDaemon(cmd *exec.Cmd, socket string, topics proto.SubscriptionMask, news func()) (*daemon, error) {
	process, err := child.Start("pulseaudio", cmd, news)
	if err != nil {
		return nil, err
	}
	d := &daemon{process: process, gone: make(chan struct{})}
	if err := process.Await(func() bool { d.conn, err = net.Dial("unix", socket); return err == nil }); err != nil {
		process.Stop()
		return nil, err
	}
	d.client.Callback = func(any) { news() }
	d.client.SetTimeout(answerPatience)
	d.client.Open(quietEnd{d.conn, d.gone})
	if err = d.request(&proto.Auth{Version: d.client.Version(), Cookie: make([]byte, 256)}, new(proto.AuthReply)); err == nil {
		err = d.request(&proto.Subscribe{Mask: topics}, nil)
	}
	if err != nil {
		d.stop()
		return nil, err
	}
	return d, nil
}

// request leaves reply unfit to read if it fails.
func (d *daemon) request(request proto.RequestArgs, reply proto.Reply) error {
	answered := make(chan error, 1)
	go func() { answered <- d.client.Request(request, reply) }()
	select {
	case err := <-answered:
		return err
	case <-d.gone:
		return errors.New("pulseaudio has ended")
	}
}

// refused tells the daemon's own no from its silence.
func refused(err error) bool { return errors.As(err, new(proto.Error)) }

func (d *daemon) stop() {
	_ = d.conn.Close()
	d.process.Stop()
}

// quietEnd ends the goroutine that reads it, in place of an error. Given one in the
// middle of a list, the library's parseInfoList would add to that list for ever.
type quietEnd struct {
	io.ReadWriter
	gone chan struct{}
}

func (q quietEnd) Read(p []byte) (int, error) {
	n, err := q.ReadWriter.Read(p)
	if err != nil {
		close(q.gone)
		runtime.Goexit()
	}
	return n, nil
}

// evenly sets every channel to one volume.
func evenly(channels int, volume proto.Volume) proto.ChannelVolumes {
	volumes := make(proto.ChannelVolumes, channels)
	for i := range volumes {
		volumes[i] = uint32(volume)
	}
	return volumes
}
