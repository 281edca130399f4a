package devices

import (
	"sync"
	"time"

	"carrel/backend/kiosk"
	"carrel/backend/settings"
	"carrel/internal/hotkeys"
	"carrel/internal/reader"
	"carrel/internal/sound"
)

const (
	volumeStep = 5
	// unattendedReading is how long Read aloud stays on if nobody signs in.
	unattendedReading = 5 * time.Minute
)

// A wish is what the sound and the screen reader should be doing.
type wish struct {
	seat     Seat
	desktop  bool // the patron has the desktop, and it has the volume keys
	level    sound.Level
	reading  bool
	language string
	// absences counts the steps away. Each one cuts off what is being read.
	absences int
}

// audio decides, and never waits: its servers catch up.
type audio struct {
	config  Config
	servers *audioServers

	mu         sync.Mutex
	wish       wish
	usual      int // sound.volume
	state      kiosk.Devices
	unattended *time.Timer
}

func newAudio(config Config) *audio {
	a := &audio{config: config, wish: wish{language: "en"}}
	a.servers = newAudioServers(a)
	a.findPrograms()
	go a.servers.run()
	return a
}

// findPrograms looks again after every visit, so that what staff install needs no restart.
func (a *audio) findPrograms() {
	sounds := sound.Installed() == nil
	reads := sounds && reader.Installed() == nil
	a.change(func(*wish) { a.state.Sound.Available, a.state.Reader.Available = sounds, reads })
}

// change edits the wish, applies the rules that hold for every wish, and tells those who need to know.
func (a *audio) change(edit func(*wish)) {
	a.mu.Lock()
	defer a.mu.Unlock()
	w, before, shown := &a.wish, a.wish, a.state
	edit(w)
	w.reading = w.reading && a.state.Reader.Available
	if w.seat == Free && !w.reading { // so a passer-by sets nobody's volume
		w.level = sound.Level{Percent: a.usual}
	}
	a.timeReading(w.seat == Free && w.reading)

	if a.state.Reader.On, a.state.Sound.Volume = w.reading, w.level.Percent; w.level.Muted {
		a.state.Sound.Volume = 0
	}
	if *w != before {
		a.servers.notify(*w)
	}
	if a.state.Sound != shown.Sound || a.state.Reader != shown.Reader {
		a.config.Changed()
	}
}

func (a *audio) timeReading(unattended bool) {
	if unattended && a.unattended == nil {
		a.unattended = time.AfterFunc(unattendedReading, func() {
			a.change(func(w *wish) { w.reading = w.reading && w.seat != Free })
		})
	} else if !unattended && a.unattended != nil {
		a.unattended.Stop()
		a.unattended = nil
	}
}

func (a *audio) wished() (wish, kiosk.Devices) {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.wish, a.state
}

func (a *audio) follow(now situation) {
	a.change(func(w *wish) {
		if now.seat == Away && w.seat != Away {
			w.absences++
		}
		if now.seat == Free && w.seat != Free {
			w.reading = false
		}
		w.seat, w.desktop, a.usual = now.seat, now.settings.OnDesktop(), now.settings.Volume
		if !w.reading && reader.Speaks(now.look.Language) {
			w.language = now.look.Language
		}
	})
}

// reset cannot fail: a server that will not end has lost its socket, and with it the next patron.
func (a *audio) reset(s settings.Settings) error {
	a.change(func(w *wish) { w.seat, w.reading, a.usual = Free, false, s.Volume })
	a.servers.stop()
	a.findPrograms()
	return nil
}

func (a *audio) report(devices *kiosk.Devices) {
	_, state := a.wished()
	devices.Sound, devices.Reader = state.Sound, state.Reader
}

func (a *audio) close() {
	a.change(func(w *wish) { w.seat, w.reading = Free, false })
	a.servers.close()
}

// setVolume does nothing at the lock, unless Read aloud is on.
func (a *audio) setVolume(percent int) error {
	a.change(func(w *wish) {
		if w.seat == Open || w.reading {
			w.level = sound.Level{Percent: percent}
		}
	})
	return nil
}

func (a *audio) readAloud(on bool, language string) error {
	if _, state := a.wished(); on && (!state.Reader.Available || !reader.Speaks(language)) {
		return kiosk.ErrNotAllowed
	}
	a.change(func(w *wish) {
		if w.reading = on; on {
			w.language = language
		}
	})
	return nil
}

func (a *audio) press(key hotkeys.Key) {
	a.change(func(w *wish) {
		switch key {
		case hotkeys.Louder:
			w.level = sound.Level{Percent: min(w.level.Percent+volumeStep, 100)}
		case hotkeys.Quieter:
			w.level.Percent = max(w.level.Percent-volumeStep, 0)
		case hotkeys.Mute:
			w.level.Muted = !w.level.Muted
		case hotkeys.ReadAloud:
			w.reading = !w.reading
		}
	})
}
