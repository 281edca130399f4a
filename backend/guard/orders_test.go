package guard

import (
	"errors"
	"io"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"carrel/backend/desktop"
	"carrel/backend/session"
)

func TestStoppingEndsTheSessionAndNothingUncoversAgain(t *testing.T) {
	inSession(t, atWork, func(r *rig, w *fakeWindow, k *fakeKiosk, report Report) {
		r.stop()
		r.expect(0, desktop.Everything, true)
		if len(k.locks) != 1 || <-k.locks != session.Staff {
			r.t.Error("the session was not ended")
		}
		report.Obeyed, report.Beats = (<-w.orders).Ends, report.Beats+1
		w.Report(report)
		r.expect(0, desktop.Everything, true)
		if err := <-r.result; err != nil || r.now() != quitPatience || k.holds.Load() != 0 {
			r.t.Errorf("the guard stopped after %v, with %d holds: %v", r.now(), k.holds.Load(), err)
		}
	})
}

func TestReportsWithoutAnAnswerFromThePageDoNotKeepAWindow(t *testing.T) {
	inSession(t, atWork, func(r *rig, w *fakeWindow, _ *fakeKiosk, report Report) {
		for range 2 {
			time.Sleep(pulse / 2)
			w.Report(report)
			time.Sleep(pulse / 2)
		}
		r.expect(0, desktop.Everything, true)
	})
}

// slowKiosk takes a second to end or hold a session.
type slowKiosk struct{ windowsWord }

func (*slowKiosk) Lock(session.Reason) { time.Sleep(time.Second) }
func (*slowKiosk) Hold()               { time.Sleep(time.Second) }

func TestCoverDoesNotWaitForTheKiosk(t *testing.T) {
	for name, end := range map[string]func(*rig, *fakeWindow){
		"sleep":       func(r *rig, _ *fakeWindow) { go (<-r.power)(session.Sleep) },
		"lost window": func(_ *rig, w *fakeWindow) { w.exit <- errors.New("crash") },
	} {
		t.Run(name, func(t *testing.T) {
			besideKiosk(t, func() Kiosk { return new(slowKiosk) }, func(r *rig, w *fakeWindow) {
				w.Report(open(time.Hour))
				r.expect(0, desktop.Nothing, false)
				end(r, w)
				r.expect(0, desktop.Everything, true)
			})
		})
	}
}

func TestWindowObeysEachOrderOnceAndAnswersEveryPulse(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		in, guard := io.Pipe()
		go func() {
			defer guard.Close()
			for _, order := range []string{`{}`, `{"Ends":1}`, `{"Ends":1}`, `{"Ends":2}`} {
				_, _ = io.WriteString(guard, order+"\n")
				time.Sleep(pulse)
			}
		}()
		var pings int
		var obeyed []int
		_ = newLink(in, io.Discard, nil).Listen(t.Context(), func() { pings++ }, func(o Order) { obeyed = append(obeyed, o.Ends) })
		if pings != 4 || !slices.Equal(obeyed, []int{1, 2}) {
			t.Errorf("%d pings; obeyed %v", pings, obeyed)
		}
	})
}

func TestWindowSparesAParentThatNeverSpoke(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		in, parent := io.Pipe()
		defer parent.Close()
		link := newLink(in, io.Discard, func() error { t.Error("the parent was killed"); return nil })
		if err := link.Listen(t.Context(), nil, nil); !errors.Is(err, ErrLost) {
			t.Error(err)
		}
	})
}
