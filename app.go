// Carrel locks a shared public terminal when its patron walks away.
//
// This package joins the backend to a Wails window. Start with main.go; app.go
// and staff.go hold all that the page can call.
package main

import (
	"sync/atomic"
	"time"

	"carrel/backend/kiosk"
	"carrel/backend/session"
	"carrel/backend/settings"
	"carrel/backend/stage"
	"carrel/internal/relay"
)

// App is what anyone at the terminal can call. Most of it is relayed to the
// method of [kiosk.Kiosk] that has the same name. A call that names a session
// acts only on that session, and only while it is live.
type App struct {
	kiosk  *relay.Client
	stage  *stage.Stage
	broken atomic.Bool
}

// Snapshot returns what should be on screen. Changes follow as the event "snapshot".
func (a *App) Snapshot() kiosk.Snapshot { return a.surely(a.show("Snapshot")) }

// TTL returns the whole seconds left, or 0. It never extends the session.
func (a *App) TTL(id session.ID) int {
	ttl, err := relay.Call[int](a.kiosk, "TTL", id)
	a.check(err)
	return ttl
}

// Activity reports input that happened agoMs milliseconds ago.
func (a *App) Activity(id session.ID, agoMs float64) kiosk.Snapshot {
	return a.surely(a.show("Activity", id, age(agoMs)))
}

// Movement is Activity that counts only as far as the desktop confirms it.
func (a *App) Movement(id session.ID, agoMs float64) kiosk.Snapshot {
	return a.surely(a.show("Movement", id, age(agoMs)))
}

// Expire reports that the page has locked by itself.
func (a *App) Expire(id session.ID) kiosk.Snapshot { return a.surely(a.leave("Expire", id)) }

// SignIn starts a patron's session.
func (a *App) SignIn(card, pin string) (kiosk.Snapshot, error) { return a.show("SignIn", card, pin) }

// GuestSignIn starts a session without a card.
func (a *App) GuestSignIn() (kiosk.Snapshot, error) { return a.show("GuestSignIn") }

// AcceptTerms lets the next sign-in pass the terms of use.
func (a *App) AcceptTerms() { a.check(done(relay.Call[any](a.kiosk, "AcceptTerms"))) }

// StaffSignIn opens the staff area.
func (a *App) StaffSignIn(password string) (kiosk.Snapshot, error) {
	return a.show("StaffSignIn", password)
}

// SignOut ends a patron's session, or leaves the staff area.
func (a *App) SignOut(id session.ID) kiosk.Snapshot { return a.surely(a.leave("SignOut", id)) }

// StepAway locks the screen, but keeps the session's programs. A guest chooses a PIN to come back with.
func (a *App) StepAway(id session.ID, guestPIN string) (kiosk.Snapshot, error) {
	return a.leave("StepAway", id, guestPIN)
}

// Resume brings back the session of the patron who is away.
func (a *App) Resume(pin string) (kiosk.Snapshot, error) { return a.show("Resume", pin) }

// Tiles returns what the patron may open.
func (a *App) Tiles(id session.ID) ([]kiosk.Tile, error) {
	return relay.Call[[]kiosk.Tile](a.kiosk, "Tiles", id)
}

// Launch opens a tile.
func (a *App) Launch(id session.ID, name string) error {
	return done(relay.Call[any](a.kiosk, "Launch", id, name))
}

// OpenFiles opens the file manager.
func (a *App) OpenFiles(id session.ID) error { return done(relay.Call[any](a.kiosk, "OpenFiles", id)) }

// HasFiles reports whether signing out would erase any.
func (a *App) HasFiles(id session.ID) (bool, error) { return relay.Call[bool](a.kiosk, "HasFiles", id) }

// SetLook reports the patron's language, size of text and contrast, at sign-in and at each change.
func (a *App) SetLook(id session.ID, look settings.Display) error {
	return done(relay.Call[any](a.kiosk, "SetLook", id, look))
}

// SetVolume takes a percentage.
func (a *App) SetVolume(percent int) error { return relay.CallDevices(a.kiosk, "SetVolume", percent) }

// ReadAloud starts or stops the screen reader.
func (a *App) ReadAloud(on bool, language string) error {
	return relay.CallDevices(a.kiosk, "ReadAloud", on, language)
}

// SetLayout chooses one of the keyboard's layouts.
func (a *App) SetLayout(layout string) error { return relay.CallDevices(a.kiosk, "SetLayout", layout) }

// Eject returns once a stick may be pulled out.
func (a *App) Eject(stick string) error { return relay.CallDevices(a.kiosk, "Eject", stick) }

// GoHome shows the home view in place of the bar.
func (a *App) GoHome(id session.ID) (kiosk.Snapshot, error) { return a.show("GoHome", id) }

// ShowWindow brings one of the patron's windows forward.
func (a *App) ShowWindow(id session.ID, window uint64) (kiosk.Snapshot, error) {
	return a.show("ShowWindow", id, window)
}

// Announce gives the words for a notice that is due.
func (a *App) Announce(id session.ID, text string) { a.stage.Announce(id, text) }

// Installed returns the programs that set-up offers.
func (a *App) Installed() ([]kiosk.Tile, error) {
	return relay.Call[[]kiosk.Tile](a.kiosk, "Installed")
}

// SetUp completes the first run, and returns what staff should be told.
func (a *App) SetUp(form kiosk.SetupForm) ([]kiosk.Problem, error) {
	return relay.Call[[]kiosk.Problem](a.kiosk, "SetUp", form)
}

// Drawn reports that the page has painted a snapshot.
func (a *App) Drawn(revision uint64) { a.stage.Drawn(revision) }

// Heartbeat answers the event "ping". A page that stops answering is restarted.
func (a *App) Heartbeat() {
	if !a.broken.Load() {
		a.stage.Beat()
	}
}

// show relays a call whose result is a snapshot.
func (a *App) show(method string, args ...any) (kiosk.Snapshot, error) {
	return relay.Call[kiosk.Snapshot](a.kiosk, method, args...)
}

// leave covers the screen first: the patron may be walking away, however long the kiosk takes.
func (a *App) leave(method string, id session.ID, args ...any) (kiosk.Snapshot, error) {
	if live := a.kiosk.Latest().Session; live != nil && live.ID == id {
		defer a.stage.Hide()()
	}
	return a.show(method, append([]any{id}, args...)...)
}

// check takes the error of a call that the kiosk never refuses. Any is a fault, so
// the window covers the screen and falls silent, and the guard replaces it.
func (a *App) check(err error) {
	if err != nil && !a.broken.Swap(true) {
		a.stage.Hide()
	}
}

// surely is check for a snapshot, in whose place it gives the last one.
func (a *App) surely(s kiosk.Snapshot, err error) kiosk.Snapshot {
	if a.check(err); err != nil {
		return a.kiosk.Latest()
	}
	return s
}

func done(_ any, err error) error { return err }

func age(ms float64) time.Duration {
	const longAgo = 1e9 // beyond any timeout, and short of overflow
	return time.Duration(min(max(ms, 0), longAgo) * float64(time.Millisecond))
}
