package guard

import (
	"time"

	"carrel/backend/session"
)

// A Kiosk keeps the sessions in the guard's own process, so that they outlive any window.
type Kiosk interface {
	// Stake says what may be on screen now.
	Stake() Stake
	// Changed fires when Stake may give another answer.
	Changed() <-chan struct{}
	// Heard is given each of the window's reports.
	Heard(Report)
	// Lock ends any session.
	Lock(session.Reason)
	// Hold is called when a window has been lost.
	Hold()
}

// A Stake is the session that may be on screen. The zero Stake is none.
type Stake struct {
	Session session.ID
	Until   time.Duration // by the boot clock
	Work    bool          // its patron has programs or files to lose
}

// windowsWord stands in where the window keeps the sessions itself.
type windowsWord struct{ last Report }

func (w *windowsWord) Stake() Stake           { return Stake{Session: w.last.Session, Until: w.last.Until} }
func (w *windowsWord) Heard(r Report)         { w.last = r }
func (*windowsWord) Changed() <-chan struct{} { return nil }
func (*windowsWord) Lock(session.Reason)      {}
func (*windowsWord) Hold()                    {}
