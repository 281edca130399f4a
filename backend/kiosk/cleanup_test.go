package kiosk

import (
	"testing"
	"testing/synctest"
	"time"

	"carrel/backend/session"
	"carrel/backend/workspace"
)

func TestEndingWaitsForTheCoverAndThenFreezesThePrograms(t *testing.T) {
	working(t, func(f *fixture, id session.ID) {
		covered := make(chan struct{})
		f.covered.Store(&covered)
		f.machine.history()
		f.SignOut(id)
		if synctest.Wait(); f.machine.frozen.Load() || f.machine.history() != "" {
			t.Error("the ending's work began before the cover was up")
		}
		close(covered)
		if synctest.Wait(); !f.machine.frozen.Load() || f.machine.history() != "close, sweep" {
			t.Error("the programs were not frozen and ended")
		}
	})
}

func TestHeldProgramsAreNotFrozen(t *testing.T) {
	working(t, func(f *fixture, _ session.ID) {
		f.machine.contents.Store(&workspace.Contents{Programs: true})
		f.Hold()
		if s := f.after(time.Minute); s.View != Away || f.machine.frozen.Load() {
			t.Errorf("the view is %s, and frozen is %v", s.View, f.machine.frozen.Load())
		}
	})
}
