package guard

import (
	"errors"
	"io"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"carrel/backend/desktop"
	"carrel/backend/mailbox"
	"carrel/backend/session"
)

type fakeKiosk struct {
	stake   atomic.Pointer[Stake]
	changed mailbox.Bell
	locks   chan session.Reason
	holds   atomic.Int32
	stall   atomic.Int64 // how long the next Stake takes
}

func (k *fakeKiosk) Changed() <-chan struct{} { return k.changed }
func (k *fakeKiosk) Heard(Report)             {}
func (k *fakeKiosk) Lock(why session.Reason)  { k.locks <- why }
func (k *fakeKiosk) Hold()                    { k.holds.Add(1) }
func (k *fakeKiosk) set(s Stake)              { k.stake.Store(&s); k.changed.Ring() }

func (k *fakeKiosk) Stake() Stake {
	time.Sleep(time.Duration(k.stall.Swap(0)))
	return *k.stake.Load()
}

// inSession runs test with a session on screen, whose window has just answered.
func inSession(t *testing.T, stake Stake, test func(*rig, *fakeWindow, *fakeKiosk, Report)) {
	k := new(fakeKiosk)
	besideKiosk(t, func() Kiosk {
		k.changed, k.locks = mailbox.NewBell(), make(chan session.Reason, 9)
		k.set(stake)
		return k
	}, func(r *rig, w *fakeWindow) {
		report := open(stake.Until)
		report.Session = stake.Session
		w.Report(report)
		r.expect(0, desktop.Nothing, false)
		test(r, w, k, report)
	})
}

var atWork = Stake{Session: 1, Until: time.Hour, Work: true}

func TestEndingIsCoveredWithoutTheWindowsHelp(t *testing.T) {
	inSession(t, atWork, func(r *rig, _ *fakeWindow, k *fakeKiosk, _ Report) {
		k.set(Stake{})
		r.expect(0, desktop.Everything, true)
	})
}

func TestWindowThatIsBehindDoesNotBringTheDeadlineForward(t *testing.T) {
	inSession(t, Stake{Session: 1, Until: time.Second}, func(r *rig, _ *fakeWindow, k *fakeKiosk, _ Report) {
		k.set(Stake{Session: 1, Until: 2 * time.Second})
		r.expect(2*time.Second+grace-1, desktop.Nothing, false)
		r.expect(1, desktop.Everything, true)
	})
}

func TestStalledWindowIsCoveredAndKeptIfItComesBack(t *testing.T) {
	inSession(t, atWork, func(r *rig, w *fakeWindow, k *fakeKiosk, report Report) {
		r.expect(2*pulse, desktop.Everything, true)
		r.expect(pulse+5*time.Second-2*pulse, desktop.Everything, true) // a stall from just before the first ping
		report.Beats++
		w.Report(report)
		r.expect(pulse, desktop.Nothing, false)
		if w.ended.Load() || k.holds.Load() != 0 {
			t.Error("the window was replaced")
		}
	})
}

func TestLostWindowHoldsTheSession(t *testing.T) {
	for name, c := range map[string]struct {
		stake Stake
		lose  func(*rig, *fakeWindow)
		after time.Duration
	}{
		"dead":             {atWork, func(_ *rig, w *fakeWindow) { w.exit <- errors.New("crash") }, 0},
		"hung":             {atWork, func(*rig, *fakeWindow) {}, 2*pulse + secondChance},
		"hung and no work": {Stake{Session: 1, Until: time.Hour}, func(*rig, *fakeWindow) {}, 2 * pulse},
		"busy for ever":    {atWork, func(r *rig, _ *fakeWindow) { r.busy.Store(true) }, (2+slowPulses)*pulse + secondChance},
	} {
		t.Run(name, func(t *testing.T) {
			inSession(t, c.stake, func(r *rig, w *fakeWindow, k *fakeKiosk, _ Report) {
				c.lose(r, w)
				<-r.windows
				if r.now() != c.after || k.holds.Load() != 1 || len(k.locks) > 0 {
					t.Errorf("replaced after %v, with %d holds and %d endings", r.now(), k.holds.Load(), len(k.locks))
				}
			})
		})
	}
}

func TestSlowWindowIsNotCovered(t *testing.T) {
	inSession(t, atWork, func(r *rig, w *fakeWindow, _ *fakeKiosk, report Report) {
		r.busy.Store(true)
		for range 3 {
			r.expect(time.Minute, desktop.Nothing, false)
			report.Beats++
			w.Report(report)
		}
	})
}

func TestWindowThatIsStillAtWorkGetsLongerToStart(t *testing.T) {
	underGuard(t, func(r *rig, _ *fakeWindow) {
		r.busy.Store(true)
		if <-r.windows; r.now() != (startingPulses+slowPulses+1)*pulse {
			t.Errorf("replaced after %v", r.now())
		}
	})
}

func TestGuardsOwnStallIsNotBlamedOnTheWindow(t *testing.T) {
	inSession(t, atWork, func(r *rig, _ *fakeWindow, k *fakeKiosk, _ Report) {
		r.expect(pulse, desktop.Nothing, false)
		k.stall.Store(int64(5 * time.Second))
		k.changed.Ring()
		r.expect(5*time.Second, desktop.Nothing, false)
	})
}

func TestSleepEndsTheSessionEvenBetweenWindows(t *testing.T) {
	inSession(t, atWork, func(r *rig, w *fakeWindow, k *fakeKiosk, _ Report) {
		sleep := <-r.power
		sleep(session.Sleep)
		for range freeRestarts {
			w.exit <- errors.New("crash")
			w = <-r.windows
		}
		w.exit <- errors.New("crash")
		synctest.Wait()
		sleep(session.Sleep)
		r.asleep.Add(int64(time.Minute)) // and once unannounced
		<-r.windows
		if synctest.Wait(); len(k.locks) != 3 {
			t.Errorf("%d of 3 sleeps ended the session", len(k.locks))
		}
	})
}

func TestWindowWaitsAMinuteForAGuardThatIsSlowOrKeepsWork(t *testing.T) {
	for _, c := range []struct {
		busy, work, covered bool
		patience            time.Duration
	}{{false, false, true, 5 * time.Second}, {false, true, true, 65 * time.Second}, {true, false, false, 65 * time.Second}} {
		synctest.Test(t, func(t *testing.T) {
			in, guard := io.Pipe()
			link := newLink(in, io.Discard, guard.Close)
			link.guardBusy = func() bool { return c.busy }
			_, _ = io.WriteString(guard, "{}\n")
			start, covered := time.Now(), false
			err := link.Attend(t.Context(), Listener{Ping: func() {}, Obey: func(Order) {}, Silent: func() bool { covered = true; return c.work }})
			if !errors.Is(err, ErrLost) || time.Since(start) != c.patience || covered != c.covered {
				t.Errorf("%+v: %v after %v, covered: %v", c, err, time.Since(start), covered)
			}
		})
	}
}

func TestMirrorCoversAtTheDeadlineUnasked(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := &rig{t: t, boot: time.Now()}
		show := mirror(r, r.now, t.Context().Done())
		show(open(time.Second))
		r.expect(time.Second+grace-1, desktop.Nothing, false)
		r.expect(1, desktop.Everything, true)
		show(open(time.Second))
		r.expect(0, desktop.Everything, true)
		show(open(time.Hour))
		r.expect(0, desktop.Nothing, false)
	})
}
