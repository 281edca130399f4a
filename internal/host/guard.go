package host

import (
	"carrel/backend/guard"
	"carrel/backend/session"
)

// The host is the guard's [guard.Kiosk]. Opening the folder can take seconds, for
// which the guard must not wait; until then there is no session to tell of or end.

func (h *host) isOpen() bool {
	select {
	case <-h.opened:
		return true
	default:
		return false
	}
}

// Stake takes the kiosk's lock. If that is stuck, the guard falls silent, and the window replaces both.
func (h *host) Stake() guard.Stake {
	if h.isOpen() {
		if s := h.kiosk.Snapshot(); s.Session != nil {
			return guard.Stake{Session: s.Session.ID, Until: s.Session.Deadline, Work: s.WorkUntil != 0}
		}
	}
	return guard.Stake{}
}

func (h *host) Changed() <-chan struct{} { return h.changed }

func (h *host) Heard(r guard.Report) { h.report.Store(&r) }

func (h *host) Lock(why session.Reason) {
	if h.isOpen() {
		h.kiosk.Lock(why)
	}
}

func (h *host) Hold() {
	if h.isOpen() {
		h.kiosk.Hold()
	}
}
