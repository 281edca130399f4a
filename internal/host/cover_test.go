package host

import (
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"carrel/backend/desktop"
	"carrel/backend/kiosk"
	"carrel/backend/session"
)

// slowCover takes a millisecond to reach the screen.
type slowCover struct{ desktop.Cover }

func (slowCover) Set(desktop.CoverState) error { time.Sleep(time.Millisecond); return nil }

// An audience is all that hears of snapshots after the cover.
type audience struct {
	t     *testing.T
	cover *watchedCover
	tell  func(kiosk.Snapshot)

	revision uint64
	mu       sync.Mutex
	heard    []uint64
}

// withSessionShown runs test once session 1 is on screen.
func withSessionShown(t *testing.T, test func(*audience)) {
	synctest.Test(t, func(t *testing.T) {
		a := &audience{t: t, cover: watchCover(slowCover{})}
		a.tell = afterCover(a.cover.await, func(s kiosk.Snapshot) {
			a.mu.Lock()
			defer a.mu.Unlock()
			a.heard = append(a.heard, s.Revision)
		})
		a.set(desktop.Everything)
		a.set(desktop.Nothing)
		a.show(1)
		a.expect(1)
		test(a)
	})
}

func (a *audience) set(extent desktop.Extent) { _ = a.cover.Set(desktop.CoverState{Extent: extent}) }

func (a *audience) show(id session.ID) {
	a.revision++
	s := kiosk.Snapshot{Revision: a.revision}
	if id != 0 {
		s.Session = &kiosk.Session{ID: id}
	}
	a.tell(s)
}

// expect checks the revisions that were heard since it was last called.
func (a *audience) expect(revisions ...uint64) {
	a.t.Helper()
	synctest.Wait()
	a.mu.Lock()
	defer a.mu.Unlock()
	if !slices.Equal(a.heard, revisions) {
		a.t.Errorf("heard %v, want %v", a.heard, revisions)
	}
	a.heard = nil
}

func TestEndingIsToldOnlyOnceTheCoverIsUp(t *testing.T) {
	withSessionShown(t, func(a *audience) {
		a.show(1)
		a.expect(2)
		a.show(0)
		a.show(0)
		a.set(desktop.AroundWindow)
		go a.set(desktop.Everything)
		a.expect()
		time.Sleep(time.Millisecond)
		a.expect(3, 4)
		a.set(desktop.Nothing)
		a.show(2)
		a.expect(5)
	})
}

func TestEndingIsToldThoughTheCoverNeverComes(t *testing.T) {
	withSessionShown(t, func(a *audience) {
		a.show(2) // one session in place of another
		time.Sleep(coverPatience - time.Nanosecond)
		a.expect()
		time.Sleep(time.Nanosecond)
		a.expect(2)
	})
}

func TestEndingUnderTheCoverIsToldAtOnce(t *testing.T) {
	withSessionShown(t, func(a *audience) {
		a.set(desktop.Everything)
		a.set(desktop.Everything)
		a.show(0)
		a.expect(2)
	})
}
