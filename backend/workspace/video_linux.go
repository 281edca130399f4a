package workspace

import (
	"maps"
	"regexp"
	"sync"

	"github.com/godbus/dbus/v5"

	"carrel/backend/mailbox"
)

const screenSaverName = "org.freedesktop.ScreenSaver"

// videoReason tells a video from sound alone, a download, or a page that merely
// wants the screen on. Firefox gives its reason in its own language.
var videoReason = regexp.MustCompile(`(?i)[vwfb][ií]d[eé]|в[иі]део|βίντεο|视频|影片|動画|동영상|فيديو`)

// A screenSaver learns of videos as a desktop does: their players ask it to keep the screen on.
type screenSaver struct {
	changed mailbox.Bell

	mu     sync.Mutex
	last   uint32
	videos map[uint32]dbus.Sender
}

func newScreenSaver() *screenSaver {
	return &screenSaver{changed: mailbox.NewBell(), videos: map[uint32]dbus.Sender{}}
}

func (s *screenSaver) serve(bus *dbus.Conn) error {
	methods := map[string]any{
		"Inhibit": func(client dbus.Sender, _, reason string) (uint32, *dbus.Error) {
			cookie := s.inhibit(client, reason)
			var present bool // it may have left before this call was handled
			if _ = bus.BusObject().Call("org.freedesktop.DBus.NameHasOwner", 0, string(client)).Store(&present); !present {
				s.forget(client)
			}
			return cookie, nil
		},
		"UnInhibit": func(cookie uint32) *dbus.Error {
			s.change(func() { delete(s.videos, cookie) })
			return nil
		},
	}
	for _, path := range []dbus.ObjectPath{"/ScreenSaver", "/org/freedesktop/ScreenSaver"} {
		if err := bus.ExportMethodTable(methods, path, screenSaverName); err != nil {
			return err
		}
	}
	signals := make(chan *dbus.Signal, 16)
	bus.Signal(signals)
	go s.forgetLeavers(signals)
	if err := bus.AddMatchSignal(dbus.WithMatchMember("NameOwnerChanged"), dbus.WithMatchArg(2, "")); err != nil {
		return err
	}
	_, err := bus.RequestName(screenSaverName, dbus.NameFlagDoNotQueue)
	return err
}

func (s *screenSaver) inhibit(client dbus.Sender, reason string) (cookie uint32) {
	s.change(func() {
		s.last++
		if cookie = s.last; videoReason.MatchString(reason) {
			s.videos[cookie] = client
		}
	})
	return cookie
}

func (s *screenSaver) forgetLeavers(signals <-chan *dbus.Signal) {
	for signal := range signals {
		var name, before, after string
		if dbus.Store(signal.Body, &name, &before, &after) == nil && after == "" {
			s.forget(dbus.Sender(name))
		}
	}
	s.change(func() { clear(s.videos) }) // the bus has died
}

func (s *screenSaver) forget(client dbus.Sender) {
	s.change(func() {
		maps.DeleteFunc(s.videos, func(_ uint32, owner dbus.Sender) bool { return owner == client })
	})
}

func (s *screenSaver) change(edit func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	edit()
	s.changed.Ring()
}

func (s *screenSaver) playing() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(s.videos) > 0
}
