// Carrel locks a shared public terminal when its patron walks away.
//
// This package joins the backend to a Wails window. Start with main.go; app.go
// and staff.go hold all that the page can call.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"runtime/debug"
	"time"

	"carrel/backend/kiosk"
	"carrel/backend/session"
	"carrel/backend/stage"
)

// App is what anyone at the terminal can call. A call that names a session acts
// only on that session, and only while it is live.
type App struct {
	kiosk *kiosk.Kiosk
	stage *stage.Stage
}

// Snapshot returns what should be on screen. Changes follow as the event "snapshot".
func (a *App) Snapshot() kiosk.Snapshot { return a.kiosk.Snapshot() }

// TTL returns the whole seconds left, or 0. It never extends the session.
func (a *App) TTL(id session.ID) int { return a.kiosk.TTL(id) }

// Activity reports input that happened agoMs milliseconds ago.
func (a *App) Activity(id session.ID, agoMs float64) kiosk.Snapshot {
	const longAgo = 1e9 // beyond any timeout, and short of overflow
	return a.kiosk.Activity(id, time.Duration(min(max(agoMs, 0), longAgo)*float64(time.Millisecond)))
}

// Expire reports that the page has locked by itself.
func (a *App) Expire(id session.ID) kiosk.Snapshot { return a.kiosk.Expire(id) }

// SignIn starts a patron's session.
func (a *App) SignIn(card, pin string) (kiosk.Snapshot, error) {
	defer releaseHashMemory()
	return forPage(a.kiosk.SignIn(card, pin))
}

// GuestSignIn starts a session without a card.
func (a *App) GuestSignIn() (kiosk.Snapshot, error) { return forPage(a.kiosk.GuestSignIn()) }

// AcceptTerms lets the next sign-in pass the terms of use.
func (a *App) AcceptTerms() { a.kiosk.AcceptTerms() }

// StaffSignIn opens the staff area.
func (a *App) StaffSignIn(password string) (kiosk.Snapshot, error) {
	defer releaseHashMemory()
	return forPage(a.kiosk.StaffSignIn(password))
}

// SignOut ends a patron's session, or leaves the staff area.
func (a *App) SignOut(id session.ID) kiosk.Snapshot { return a.kiosk.SignOut(id) }

// StepAway locks the screen, but keeps the session's programs. A guest chooses a PIN to come back with.
func (a *App) StepAway(id session.ID, guestPIN string) (kiosk.Snapshot, error) {
	return forPage(a.kiosk.StepAway(id, guestPIN))
}

// Resume brings back the session of the patron who stepped away.
func (a *App) Resume(pin string) (kiosk.Snapshot, error) {
	defer releaseHashMemory()
	return forPage(a.kiosk.Resume(pin))
}

// Tiles returns what the patron may open.
func (a *App) Tiles(id session.ID) ([]kiosk.Tile, error) { return forPage(a.kiosk.Tiles(id)) }

// Launch opens a tile.
func (a *App) Launch(id session.ID, name string) error {
	_, err := forPage(0, a.kiosk.Launch(id, name))
	return err
}

// GoHome shows the home view in place of the bar.
func (a *App) GoHome(id session.ID) (kiosk.Snapshot, error) { return forPage(a.kiosk.GoHome(id)) }

// ShowWindow brings one of the patron's windows forward.
func (a *App) ShowWindow(id session.ID, window uint64) (kiosk.Snapshot, error) {
	return forPage(a.kiosk.ShowWindow(id, window))
}

// Announce gives the words for a notice that is due.
func (a *App) Announce(id session.ID, text string) { a.stage.Announce(id, text) }

// Installed returns the programs that set-up offers.
func (a *App) Installed() ([]kiosk.Tile, error) { return forPage(a.kiosk.Installed()) }

// SetUp completes the first run, and returns what staff should be told.
func (a *App) SetUp(form kiosk.SetupForm) ([]kiosk.Problem, error) {
	defer releaseHashMemory()
	return forPage(a.kiosk.SetUp(form))
}

// Drawn reports that the page has painted a snapshot.
func (a *App) Drawn(revision uint64) { a.stage.Drawn(revision) }

// Heartbeat answers the event "ping". A page that stops answering is restarted.
func (a *App) Heartbeat() {
	a.kiosk.Snapshot() // so that a stuck kiosk counts as a hang too
	a.stage.Beat()
}

// forPage replaces an error with its problem, as JSON, which is the only form
// in which Wails carries more than a string. What has no code goes to the log.
func forPage[T any](result T, err error) (T, error) {
	if err == nil {
		return result, nil
	}
	problem := kiosk.ProblemOf(err)
	if problem.Code == kiosk.Internal {
		slog.Error("a call from the page failed", "err", err)
	}
	text, err := json.Marshal(problem)
	if err != nil {
		return result, fmt.Errorf("describe a problem: %w", err)
	}
	return result, errors.New(string(text))
}

// releaseHashMemory returns Argon2id's 19 MiB, which an idle Go program would keep for minutes.
func releaseHashMemory() { go debug.FreeOSMemory() }
