package client

import (
	"context"
	"log/slog"
	"sync"
	"time"

	"carrel/backend/internal/admission"
	"carrel/backend/internal/allowance"
	"carrel/backend/internal/hub/wire"
)

// handOver is how long before a booking the last session ends, so that a slow network cannot make it late.
const handOver = time.Second

// outlooks keeps the latest that a hub has sent.
type outlooks struct {
	saving sync.Mutex // keeps the stored one and the one in force the same
	// These are guarded by the link's mutex.
	current wire.Outlook
	// newest is the version of the last on this connection. One that comes with a seat can overtake another, or be overtaken.
	newest int64
}

func (l *Link) expect(_ context.Context, o wire.Outlook) (done struct{}, err error) {
	l.outlooks.saving.Lock()
	defer l.outlooks.saving.Unlock()
	l.mu.Lock()
	isNews := o.Version != l.outlooks.current.Version && o.Version >= l.outlooks.newest
	if isNews {
		l.outlooks.current, l.outlooks.newest = o, o.Version
	}
	l.mu.Unlock()
	if isNews {
		l.options.OnChange()
		if err := l.currentIdentity().StoreOutlook(l.options.Storage, o); err != nil { // it holds all the same, until a restart
			slog.Warn("keep this terminal's bookings", "err", err)
		}
	}
	return done, nil
}

// StoreOutlook keeps o for the next link.
func (i Identity) StoreOutlook(s Storage, o wire.Outlook) error {
	return save(s, outlookFile, i.ID(), o)
}

// Outlook returns whom the terminal expects from now on, and the time by the hub's clock. It waits for nothing.
func (l *Link) Outlook() (o wire.Outlook, now time.Time) {
	now = l.hubNow()
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.outlooks.current.At(now), now
}

// Bound adds to a visit what the outlook says of it. It has lasted for elapsed.
func (l *Link) Bound(stay *allowance.Visit, g admission.Grant, elapsed time.Duration) {
	o, now := l.Outlook()
	if o.Visit == g.ID {
		stay.Extended = max(stay.Extended, o.Extended)
	}
	began := now.Add(-elapsed)
	for _, b := range o.Bookings {
		if b.Start.After(began) && (!b.Class || !g.ByStaff) {
			stay.Free = max(b.Start.Sub(began)-handOver, 1)
			return
		}
	}
}

// CheckVacant refuses a walk-up at a terminal that expects somebody else.
func (l *Link) CheckVacant() error {
	o, now := l.Outlook()
	return o.CheckVacant(now)
}
