package devices

import (
	"log/slog"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"time"

	"carrel/backend/mailbox"
	"carrel/internal/child"
	"carrel/internal/hotkeys"
	"carrel/internal/reader"
	"carrel/internal/sound"
)

const (
	// mostFailures is how often a server may fail in one visit before it is left stopped.
	mostFailures = 5
	// settlePause bounds the work that a program can cause by changing the volume.
	settlePause = 20 * time.Millisecond
	// loginFirst is how long a visit's servers run on, hushed, since ending them would slow the login view.
	loginFirst = 150 * time.Millisecond
)

// audioServers starts and stops programs until they match audio's wish. With nobody there, none runs.
type audioServers struct {
	audio  *audio
	news   mailbox.Bell
	closed chan struct{}
	output atomic.Pointer[sound.Output]

	mu               sync.Mutex // held while a server starts or stops
	programs, speech *sound.Server
	bridge           *reader.Bridge
	orca             *child.Process
	reading          wish // what orca was started for
	keys             *hotkeys.Listener
	failures         map[string]int
}

func newAudioServers(a *audio) *audioServers {
	s := &audioServers{audio: a, news: mailbox.NewBell(), closed: make(chan struct{}), failures: map[string]int{}}
	// Sandboxes mount these, and so see a socket that is made later. Without one, its server says why it fails.
	_, _ = os.Mkdir(s.path(sound.Folder), 0o700), os.Mkdir(s.path(reader.Folder), 0o700)
	return s
}

func (s *audioServers) path(names ...string) string {
	return filepath.Join(s.audio.config.Sockets, filepath.Join(names...))
}

// notify never blocks, and hushes at once whatever else is going on.
func (s *audioServers) notify(w wish) {
	s.output.Load().Hush(w.seat != Open)
	s.news.Ring()
}

func (s *audioServers) run() {
	for {
		select {
		case <-s.news:
			s.settle()
			time.Sleep(settlePause)
		case <-s.closed:
			return
		}
	}
}

func (s *audioServers) settle() {
	s.mu.Lock()
	defer s.mu.Unlock()
	w, state := s.audio.wished()
	if w.seat == Free && !w.reading {
		if s.stopOrca(); s.programs != nil {
			time.Sleep(loginFirst)
		}
		s.stopAll()
		return
	}
	if !state.Sound.Available {
		return
	}
	if w.seat == Open && s.programs == nil {
		starting := s.path(sound.Folder, sound.Starting)
		_ = os.WriteFile(starting, nil, 0o600) // without it, a program merely does not wait
		defer os.Remove(starting)
	}
	s.keepOutput()
	s.keepPrograms(w)
	s.keepBridge(w, state.Reader.Available)
	s.keepOrca(w)
	s.keepKeys(w)
}

// try starts something, unless it has failed too often.
func (s *audioServers) try(what string, start func() error) {
	if s.failures[what] < mostFailures {
		if err := start(); err != nil {
			s.failed(what, "err", err)
		}
	}
}

func (s *audioServers) failed(what string, details ...any) {
	slog.Warn(what+" failed: run `carrel doctor`", details...)
	s.failures[what]++
	s.news.Ring()
}

func (s *audioServers) keepKeys(w wish) {
	if w.seat != Open || w.desktop || s.audio.config.Borrowed {
		s.keys.Close()
		s.keys = nil
	} else if s.keys == nil {
		s.try("the volume keys", func() (err error) {
			s.keys, err = hotkeys.Listen(s.audio.press)
			return err
		})
	}
}

// stop returns when all that was running has ended.
func (s *audioServers) stop() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.stopAll()
}

func (s *audioServers) stopAll() {
	s.stopSound()
	s.keys.Close()
	s.bridge.Close()
	s.keys, s.bridge = nil, nil
	clear(s.failures)
}

func (s *audioServers) close() {
	close(s.closed)
	s.stop()
}
