package stage

import (
	"testing"
	"testing/synctest"

	"carrel/backend/desktop"
	"carrel/backend/guard"
	"carrel/backend/kiosk"
)

func TestScreenIsHiddenUntilEveryHideIsUndone(t *testing.T) {
	atLogin(t, func(r *rig) {
		first, second := r.Hide(), r.Hide()
		first()
		r.expect(desktop.Everything, desktop.Locked)
		second()
		r.expect(desktop.AroundWindow, desktop.Locked)
	})
}

func TestGuardHearsWhichOrderWasObeyed(t *testing.T) {
	atLogin(t, func(r *rig) {
		if r.Obeyed(guard.Order{Ends: 3}); r.last.Load().Obeyed != 3 {
			r.t.Errorf("report %+v", *r.last.Load())
		}
	})
}

func TestNoticeIsShownOnlyInItsOwnSessionAndWhileItIsDue(t *testing.T) {
	for name, next := range map[string]*kiosk.Session{"no longer due": {ID: 1}, "another session": {ID: 2, NoticeMinutes: 5}, "locked": nil} {
		atLogin(t, func(r *rig) {
			r.show(kiosk.Home, &kiosk.Session{ID: 1, NoticeMinutes: 5})
			r.Stage.Announce(1, "5 minutes left")
			if synctest.Wait(); r.announced.Load() != "5 minutes left" {
				r.t.Fatalf("%q is announced", r.announced.Load())
			}
			if next == nil {
				r.show(kiosk.Login, nil)
			} else {
				r.show(kiosk.Home, next)
			}
			if synctest.Wait(); r.announced.Load() != "" {
				r.t.Errorf("%s: %q is still announced", name, r.announced.Load())
			}
		})
	}
}
