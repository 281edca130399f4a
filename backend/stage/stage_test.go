package stage

import (
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"carrel/backend/desktop"
	"carrel/backend/guard"
	"carrel/backend/kiosk"
)

// A rig is a running stage, with a window that settles unless another program holds a grab.
type rig struct {
	*Stage
	desktop.Window
	t           *testing.T
	revision    uint64
	last        atomic.Pointer[guard.Report]
	arranged    atomic.Int32
	foreignGrab atomic.Bool
	announced   atomic.Value
}

func (r *rig) Handle() uintptr                 { return 1 }
func (r *rig) Neighbours() []desktop.Neighbour { return nil }
func (r *rig) Announce(text string)            { r.announced.Store(text) }
func (r *rig) Disturbed() <-chan struct{}      { return nil }

func (r *rig) Arrange(layout desktop.Layout) desktop.Placement {
	r.arranged.Store(int32(layout))
	return desktop.Placement{Settled: layout != desktop.Locked || !r.foreignGrab.Load()}
}

func (r *rig) show(view kiosk.View, s *kiosk.Session) {
	r.revision++
	r.Show(kiosk.Snapshot{Revision: r.revision, View: view, Session: s, Work: new(kiosk.Work)})
}

func (r *rig) expect(extent desktop.Extent, layout desktop.Layout) guard.Report {
	r.t.Helper()
	synctest.Wait()
	if got := *r.last.Load(); got.Extent != extent || desktop.Layout(r.arranged.Load()) != layout {
		r.t.Fatalf("report %+v in layout %d; want extent %d in layout %d", got, r.arranged.Load(), extent, layout)
	}
	return *r.last.Load()
}

// atLogin runs test once the first login view has been drawn and uncovered.
func atLogin(t *testing.T, test func(*rig)) {
	synctest.Test(t, func(t *testing.T) {
		r := &rig{t: t}
		r.Stage = New(func(report guard.Report) { r.last.Store(&report) }, false)
		go r.Run(t.Context().Done(), r, func([]kiosk.Window) {})
		r.show(kiosk.Login, nil)
		r.expect(desktop.Everything, desktop.Locked)
		r.Drawn(r.revision)
		r.expect(desktop.AroundWindow, desktop.Locked)
		test(r)
	})
}

func TestEveryEndingCoversUntilTheLoginViewIsDrawn(t *testing.T) {
	for view, extent := range map[kiosk.View]desktop.Extent{kiosk.Home: desktop.Nothing, kiosk.Staff: desktop.AroundWindow} {
		atLogin(t, func(r *rig) {
			r.show(view, &kiosk.Session{ID: 1, Deadline: time.Hour})
			if got := *r.last.Load(); got.Extent != extent || got.Until != time.Hour {
				t.Errorf("in %s: %+v", view, got)
			}
			r.show(kiosk.Login, nil)
			r.Drawn(r.revision - 1) // late news of the session's own view
			r.Drawn(r.revision + 1) // a revision that was never sent
			r.expect(desktop.Everything, desktop.Locked)
			r.Drawn(r.revision)
			r.expect(desktop.AroundWindow, desktop.Locked)
		})
	}
}

func TestWarningComesForward(t *testing.T) {
	atLogin(t, func(r *rig) {
		r.show(kiosk.Home, &kiosk.Session{ID: 1, Warning: true})
		r.expect(desktop.Nothing, desktop.Alert)
	})
}

func TestWarningIsAnnouncedOnlyWhileItIsUp(t *testing.T) {
	atLogin(t, func(r *rig) {
		want := func(text string) {
			t.Helper()
			if synctest.Wait(); r.announced.Load() != text {
				t.Errorf("%q is announced, want %q", r.announced.Load(), text)
			}
		}
		r.show(kiosk.Home, &kiosk.Session{ID: 2, Warning: true})
		r.Stage.Announce(1, "an earlier session's")
		want("")
		r.Stage.Announce(2, "Still there?")
		want("Still there?")
		r.show(kiosk.Home, &kiosk.Session{ID: 2})
		r.Stage.Announce(2, "too late")
		want("")
		r.show(kiosk.Home, &kiosk.Session{ID: 2, Warning: true})
		want("")
	})
}

func TestNoLoginViewWhileAnotherProgramHasTheKeys(t *testing.T) {
	atLogin(t, func(r *rig) {
		r.show(kiosk.Home, &kiosk.Session{ID: 1})
		r.foreignGrab.Store(true)
		r.show(kiosk.Login, nil)
		r.Drawn(r.revision)
		time.Sleep(time.Minute)
		if got := r.expect(desktop.Everything, desktop.Locked); got.Message == "" {
			t.Error("the cover does not say what to do")
		}
		r.foreignGrab.Store(false)
		time.Sleep(slowestRetry)
		r.expect(desktop.AroundWindow, desktop.Locked)
	})
}

func TestPageThatAnswersButWillNotDrawCountsAsHung(t *testing.T) {
	atLogin(t, func(r *rig) {
		r.show(kiosk.Staff, &kiosk.Session{ID: 1})
		r.show(kiosk.Login, nil)
		before := r.last.Load().Beats
		r.Beat()
		time.Sleep(drawPatience)
		r.Beat()
		if got := r.last.Load().Beats - before; got != 1 {
			t.Errorf("%d beats were passed on, want 1", got)
		}
	})
}

func TestAbandonedScreenIsCoveredAndTakesTheInput(t *testing.T) {
	atLogin(t, func(r *rig) {
		r.show(kiosk.Home, &kiosk.Session{ID: 1, Deadline: time.Hour})
		r.Abandon(true)
		if got := r.expect(desktop.Everything, desktop.Ordinary); !got.Grab || got.Session != 1 {
			t.Errorf("report %+v", got)
		}
		r.Abandon(false)
		r.expect(desktop.Nothing, desktop.Ordinary)
	})
}
