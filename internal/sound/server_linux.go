package sound

import (
	"errors"
	"math"
	"os"
	"path/filepath"

	"github.com/jfreymuth/pulse/proto"

	"carrel/internal/child"
)

const (
	sinkName = "speakers"
	// userProperty tells the Output whose stream it has.
	userProperty = "module-stream-restore.id"
)

// A Level is a volume from 0 to 100, which muting leaves as it is.
type Level struct {
	Percent int
	Muted   bool
}

// A User is whom a [Server] is for.
type User string

// Only Programs get a microphone, and only they are hushed.
const (
	Programs User = "programs"
	Speech   User = "speech"
)

// A Server is a confined PulseAudio that plays to an [Output]. It loads no module. Use it from one goroutine.
type Server struct {
	*daemon
	dir, socket string
	level       Level // as last set
}

// Serve starts a server, whose socket appears only once the level is set. It
// calls news, which must not block, when it is time for [Server.Keep].
func (o *Output) Serve(user User, socket string, level Level, news func()) (*Server, error) {
	dir, err := os.MkdirTemp(o.dir, "")
	if err != nil {
		return nil, err
	}
	options := []string{"--ro-bind", o.socket(), "/run/output", "--bind", dir, "/run/server", "--setenv", "PULSE_PROP", userProperty + "=" + string(user)}
	// A tunnel connects again when the card changes. Meanwhile the null sink keeps the streams, and device-restore the level.
	const tunnel = " server=/run/output reconnect_interval_ms=100"
	modules := []string{
		"module-device-restore", "module-null-sink sink_properties=device.description=Silence",
		"module-tunnel-sink-new sink_name=" + sinkName + " sink_properties=device.description=Speakers" + tunnel,
	}
	if user == Programs {
		modules = append(modules, "module-tunnel-source-new source_name=microphone source_properties=device.description=Microphone"+tunnel)
	}
	modules = append(modules, "module-suspend-on-idle timeout=1", "module-native-protocol-unix auth-anonymous=1 auth-cookie-enabled=0 socket=/run/server/"+Socket)
	// Clients can store samples in it, which the workspace's limit does not count.
	command := append([]string{"prlimit", "--data=536870912", "--"}, commandLine(modules...)...)
	cmd := child.Confined(options, append(command, "--disallow-module-loading")...)

	s, private := &Server{dir: dir, socket: socket}, filepath.Join(dir, Socket)
	if s.daemon, err = startDaemon(cmd, private, proto.SubscriptionMaskSink, news); err != nil {
		return nil, errors.Join(err, os.RemoveAll(dir))
	}
	// A tunnel makes its device when it has connected.
	err = s.process.Await(func() bool {
		return s.set(level) == nil && s.request(&proto.SetDefaultSink{SinkName: sinkName}, nil) == nil &&
			(user != Programs || s.request(&proto.SetDefaultSource{SourceName: "microphone"}, nil) == nil)
	})
	if err == nil {
		err = os.Rename(private, socket)
	}
	if err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// Keep sets the level, unless yield is set and a client has chosen another since the
// last call. It returns the level now in force. After an error the server is of no more use.
func (s *Server) Keep(level Level, yield bool) (Level, error) {
	var sink proto.GetSinkInfoReply
	err := s.request(&proto.GetSinkInfo{SinkIndex: proto.Undefined, SinkName: sinkName}, &sink)
	if err == nil {
		found := Level{Muted: sink.Mute}
		for _, channel := range sink.ChannelVolumes {
			found.Percent = max(found.Percent, int(math.Round(100*float64(channel)/float64(proto.VolumeNorm))))
		}
		if yield && found != s.level {
			level = Level{min(found.Percent, 100), found.Muted}
		}
		if s.level = found; found != level {
			err = s.set(level)
		}
	}
	if refused(err) { // the tunnel is connecting again, and that will be news
		err = nil
	}
	return level, err
}

func (s *Server) set(level Level) error {
	volume := evenly(1, proto.Volume(level.Percent)*proto.VolumeNorm/100) // one channel stands for all
	if err := s.request(&proto.SetSinkVolume{SinkIndex: proto.Undefined, SinkName: sinkName, ChannelVolumes: volume}, nil); err != nil {
		return err
	}
	s.level = level
	return s.request(&proto.SetSinkMute{SinkIndex: proto.Undefined, SinkName: sinkName, Mute: level.Muted}, nil)
}

// Close does nothing to a nil Server.
func (s *Server) Close() {
	if s != nil {
		_ = os.Remove(s.socket) // it may never have appeared
		s.stop()
		_ = os.RemoveAll(s.dir) // it goes with the Output's, if not now
	}
}
