package sound

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/jfreymuth/pulse/proto"
)

// A stage is an Output with no card, and a server for programs.
type stage struct {
	t        *testing.T
	dir      string
	output   *Output
	programs *Server
}

func newStage(t *testing.T) *stage {
	dir, err := os.MkdirTemp("", "so und") // short, for the sockets
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	for name, value := range map[string]string{"HOME": dir, "XDG_RUNTIME_DIR": dir, "PULSE_SERVER": "", "ALSA_CONFIG_PATH": os.DevNull} {
		t.Setenv(name, value)
	}
	s := &stage{t: t, dir: dir}
	if s.output, err = Open(dir, true, func() {}); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.output.Close)
	s.programs = s.serve(Programs)
	return s
}

func (s *stage) serve(user User) *Server {
	server, err := s.output.Serve(user, filepath.Join(s.dir, string(user)), Level{Percent: 50}, func() {})
	if err != nil {
		s.t.Fatal(err)
	}
	s.t.Cleanup(server.Close)
	return server
}

func (s *stage) client(socket, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(s.t.Context(), program, args...)
	cmd.Env = append(os.Environ(), "LC_ALL=C", "PULSE_SERVER=unix:"+strings.ReplaceAll(socket, s.dir, "/proc/self/cwd"))
	cmd.Dir = s.dir
	return cmd
}

func (s *stage) pactl(socket string, args ...string) string {
	s.t.Helper()
	said, err := s.client(socket, "pactl", args...).CombinedOutput()
	if err != nil {
		s.t.Fatalf("pactl %v: %v: %s", args, err, said)
	}
	return strings.TrimSpace(string(said))
}

func (s *stage) playNoise(to *Server) {
	cmd := s.client(to.socket, "pacat", "--raw", "/dev/urandom")
	if err := cmd.Start(); err != nil {
		s.t.Fatal(err)
	}
	s.t.Cleanup(func() { _ = cmd.Wait() })
}

// await listens until a quarter of a second is silent, or is not.
func (s *stage) await(socket, source string, sound bool) {
	s.t.Helper()
	cmd := s.client(socket, "parec", "--latency-msec=50", "--device="+source)
	recording, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		s.t.Fatal(err)
	}
	defer time.AfterFunc(20*time.Second, func() { _ = cmd.Process.Kill() }).Stop()
	defer func() { _, _ = cmd.Process.Kill(), cmd.Wait() }()
	for heard := make([]byte, 44100); ; {
		if _, err := io.ReadFull(recording, heard); err != nil {
			s.t.Fatalf("%s never had sound = %v", source, sound)
		}
		if (len(bytes.Trim(heard, "\x00")) > 0) == sound {
			return
		}
	}
}

func TestProgramsCanNeitherLoadModulesNorEndTheServer(t *testing.T) {
	s := newStage(t)
	if said, err := s.client(s.programs.socket, "pactl", "load-module", "module-sine").CombinedOutput(); err == nil {
		t.Errorf("a module was loaded: %s", said)
	}
	if err := s.programs.request(new(proto.Exit), nil); !refused(err) {
		t.Errorf("exit: %v, want a refusal", err)
	}
}

func TestHushSilencesProgramsAndTheirMicrophoneButNotSpeech(t *testing.T) {
	s := newStage(t)
	s.playNoise(s.programs)
	s.await(s.output.socket(), "@DEFAULT_MONITOR@", true)
	s.output.Hush(true)
	s.await(s.output.socket(), "@DEFAULT_MONITOR@", false)

	s.playNoise(s.serve(Speech))
	s.await(s.output.socket(), "@DEFAULT_MONITOR@", true)
	s.output.Hush(false)
	s.await(s.programs.socket, defaultSource, true) // with no card, the microphone hears the speakers
	s.output.Hush(true)
	s.await(s.programs.socket, defaultSource, false)
}

func TestSoundFollowsHeadphonesInAndOut(t *testing.T) {
	s := newStage(t)
	output := s.output.socket()
	s.pactl(output, "load-module", "module-null-sink", "sink_name=card")
	s.playNoise(s.programs)
	s.await(output, "card.monitor", true)

	headphones := s.pactl(output, "load-module", "module-null-sink", "sink_name=headphones")
	s.pactl(output, "set-sink-mute", "headphones", "1")
	s.pactl(output, "set-sink-volume", "headphones", "0")
	s.pactl(output, "set-default-sink", "headphones") // as module-switch-on-connect does for a real card
	s.await(output, "headphones.monitor", true)
	s.await(output, "card.monitor", false)

	s.pactl(output, "unload-module", headphones)
	s.await(output, "card.monitor", true)
	if volume := s.pactl(s.programs.socket, "get-sink-volume", defaultSink); !strings.Contains(volume, " 50%") {
		t.Errorf("the volume is now %s", volume)
	}
}

func TestAProgramsVolumeCountsOnlyIfYieldedTo(t *testing.T) {
	s := newStage(t)
	for _, c := range []struct {
		set   string
		yield bool
		want  int
	}{{"30%", false, 50}, {"30%", true, 30}, {"400%", true, 100}} {
		s.pactl(s.programs.socket, "set-sink-volume", defaultSink, c.set)
		level, err := s.programs.Keep(Level{Percent: 50}, c.yield)
		again, _ := s.programs.Keep(level, true)
		if want := (Level{Percent: c.want}); err != nil || level != want || again != want {
			t.Errorf("%+v: got %v and then %v, %v", c, level, again, err)
		}
	}
}

func TestRoutes(t *testing.T) {
	cards := []string{os.DevNull}
	for _, c := range []struct {
		route       route
		has, hasNot string
		destination string
	}{
		{route{cards: cards}, "udev-detect", "alsa-sink", "the sound card"},
		{route{cards: cards, borrowed: true}, "alsa-sink device=default", "udev-detect", "the sound card"},
		{route{cards: cards, desktop: "unix:/x"}, `tunnel-sink-new server="unix:/x"`, "udev-detect", "the desktop's sound server"},
		{route{}, "alsa-sink device=default", "tunnel", ""},
		{route{cards: []string{"/dev/snd/gone"}}, "udev-detect", "tunnel", ""},
	} {
		if script := c.route.script("socket"); !strings.Contains(script, c.has) || strings.Contains(script, c.hasNot) {
			t.Errorf("%+v:\n%s", c.route, script)
		}
		if got, err := c.route.destination(); got != c.destination || (err != nil) != (got == "") {
			t.Errorf("%+v plays to %q, %v", c.route, got, err)
		}
	}
}
