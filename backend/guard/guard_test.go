package guard

import (
	"context"
	"errors"
	"io"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"carrel/backend/desktop"
	"carrel/backend/session"
)

// A rig is a running guard with a cover and windows that exist only in memory.
type rig struct {
	t       *testing.T
	boot    time.Time
	asleep  atomic.Int64
	state   atomic.Pointer[desktop.CoverState]
	windows chan *fakeWindow
	power   chan func(session.Reason)
	stop    context.CancelFunc
	result  chan error
	busy    atomic.Bool // every window
}

type fakeWindow struct {
	*Link
	exit  chan error
	ended atomic.Bool
}

func (r *rig) Set(s desktop.CoverState) error { r.state.Store(&s); return nil }
func (r *rig) Close()                         {}
func (r *rig) now() time.Duration             { return time.Since(r.boot) + time.Duration(r.asleep.Load()) }

func (r *rig) start() (*Process, error) {
	if s := r.state.Load(); s == nil || s.Extent != desktop.Everything {
		r.t.Error("a window was started on an uncovered screen")
	}
	ordersIn, ordersOut := io.Pipe()
	reportsIn, reportsOut := io.Pipe()
	w := &fakeWindow{Link: newLink(ordersIn, reportsOut, nil), exit: make(chan error, 1)}
	r.windows <- w
	return &Process{Orders: ordersOut, Reports: reportsIn, Exited: w.exit, Busy: r.busy.Load, End: func() {
		w.ended.Store(true)
		_, _ = ordersOut.Close(), reportsIn.Close()
	}}, nil
}

func underGuard(t *testing.T, test func(*rig, *fakeWindow)) {
	besideKiosk(t, func() Kiosk { return nil }, test)
}

func besideKiosk(t *testing.T, newKiosk func() Kiosk, test func(*rig, *fakeWindow)) {
	synctest.Test(t, func(t *testing.T) {
		ctx, stop := context.WithCancel(t.Context())
		r := &rig{t: t, boot: time.Now(), stop: stop, windows: make(chan *fakeWindow, 99),
			power: make(chan func(session.Reason), 1), result: make(chan error, 1)}
		var running sync.WaitGroup
		defer running.Wait()
		defer stop()
		running.Go(func() {
			r.result <- Run(ctx, Config{Cover: r, Start: r.start, Now: r.now, Kiosk: newKiosk(),
				WatchPower: func(_ context.Context, end func(session.Reason)) { r.power <- end }})
		})
		test(r, <-r.windows)
	})
}

func (r *rig) expect(after time.Duration, extent desktop.Extent, grab bool) {
	r.t.Helper()
	time.Sleep(after)
	synctest.Wait()
	if s := r.state.Load(); s.Extent != extent || s.Grab != grab {
		r.t.Fatalf("cover = %+v, want extent %d and grab %v", *s, extent, grab)
	}
}

func open(until time.Duration) Report {
	return Report{Ready: true, Beats: 1, Extent: desktop.Nothing, Until: until}
}

func TestCoversUntilTheWindowIsReady(t *testing.T) {
	underGuard(t, func(r *rig, w *fakeWindow) {
		w.Report(Report{Extent: desktop.Nothing})
		r.expect(10*time.Second, desktop.Everything, true)
		w.Report(Report{Extent: desktop.Nothing, Window: 1})
		r.expect(0, desktop.Everything, false)
		w.Report(Report{Ready: true, Beats: 1, Extent: desktop.AroundWindow})
		r.expect(0, desktop.AroundWindow, false)
	})
}

func TestHungWindowIsCoveredAtItsDeadlineThenReplaced(t *testing.T) {
	underGuard(t, func(r *rig, w *fakeWindow) {
		w.Report(open(time.Second))
		r.expect(time.Second+grace-1, desktop.Nothing, false)
		r.expect(1, desktop.Everything, true)
		<-r.windows
		if !w.ended.Load() || r.now() > 6*time.Second {
			t.Errorf("replaced after %v; the old one ended: %v", r.now(), w.ended.Load())
		}
	})
}

func TestAnsweringWindowIsLeftAlone(t *testing.T) {
	underGuard(t, func(r *rig, w *fakeWindow) {
		for report := open(time.Hour); report.Beats < 50; report.Beats++ {
			w.Report(report)
			r.expect(pulse, desktop.Nothing, false)
		}
	})
}

func TestRepeatedCrashesBackOffAndAskForStaff(t *testing.T) {
	underGuard(t, func(r *rig, w *fakeWindow) {
		var pauses []int
		for range 8 {
			died := time.Now()
			w.exit <- errors.New("crash")
			w = <-r.windows
			pauses = append(pauses, int(time.Since(died).Seconds()))
		}
		if !slices.Equal(pauses, []int{0, 0, 2, 4, 8, 16, 30, 30}) || r.state.Load().Message != askStaff {
			t.Errorf("pauses %v, cover %+v", pauses, *r.state.Load())
		}

		w.Report(open(time.Hour)) // a sign-in shows that the trouble is over
		r.expect(0, desktop.Nothing, false)
		w.exit <- errors.New("crash")
		r.expect(0, desktop.Everything, true)
		if len(r.windows) != 1 || r.state.Load().Message != "" {
			t.Error("still backing off")
		}
	})
}

func TestWindowThatIsSlowToStartGetsLongerEachTime(t *testing.T) {
	underGuard(t, func(r *rig, w *fakeWindow) {
		var lives []int
		for range 5 {
			started := time.Now()
			for !w.ended.Load() {
				r.expect(time.Second, desktop.Everything, true)
			}
			lives = append(lives, int(time.Since(started).Seconds()))
			w = <-r.windows
		}
		if want := []int{33, 63, 123, 243, 243}; !slices.Equal(lives, want) {
			t.Errorf("windows were given %v seconds, want %v", lives, want)
		}
	})
}

func TestSleepCoversAtOnceAndUntilTheWindowObeys(t *testing.T) {
	for name, sleep := range map[string]func(*rig){
		"announced": func(r *rig) {
			(<-r.power)(session.Sleep)
			if r.state.Load().Extent != desktop.Everything {
				r.t.Error("the machine was let sleep uncovered")
			}
		},
		"unannounced": func(r *rig) { r.asleep.Add(int64(time.Minute)); time.Sleep(pulse) },
	} {
		t.Run(name, func(t *testing.T) {
			underGuard(t, func(r *rig, w *fakeWindow) {
				report := open(time.Hour)
				w.Report(report)
				r.expect(0, desktop.Nothing, false)
				sleep(r)
				report.Beats++
				w.Report(report) // sent before the window heard
				r.expect(0, desktop.Everything, true)

				order := <-w.orders
				if order.Reason != session.Sleep {
					t.Errorf("order = %+v", order)
				}
				w.Report(Report{Ready: true, Extent: desktop.AroundWindow, Obeyed: order.Ends})
				r.expect(0, desktop.AroundWindow, false)
			})
		})
	}
}

func TestOnlyAnExitOrASignalEndsTheGuard(t *testing.T) {
	for name, end := range map[string]func(*rig, *fakeWindow){
		"exit":                   func(_ *rig, w *fakeWindow) { w.exit <- nil },
		"signal, window ignores": func(r *rig, _ *fakeWindow) { r.stop() },
	} {
		t.Run(name, func(t *testing.T) {
			underGuard(t, func(r *rig, w *fakeWindow) {
				end(r, w)
				if err := <-r.result; err != nil || len(r.windows) > 0 || !w.ended.Load() {
					t.Errorf("result %v, %d more windows", err, len(r.windows))
				}
			})
		})
	}
}

func TestWindowKillsASilentGuard(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		in, guard := io.Pipe()
		killed := false
		link := newLink(in, io.Discard, func() error { killed = true; return guard.Close() })
		_, _ = io.WriteString(guard, "{}\n")
		if err := link.Listen(t.Context(), func() {}, func(Order) {}); !errors.Is(err, ErrLost) || !killed {
			t.Errorf("Listen = %v, killed = %v", err, killed)
		}
	})
}

func TestMirrorShowsOnlyAReadyWindowsReports(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := &rig{t: t}
		show := Mirror(r, t.Context().Done())
		show(Report{})
		if synctest.Wait(); r.state.Load() != nil {
			t.Fatal("the mirror hid the guard's message")
		}
		show(Report{Ready: true})
		r.expect(0, desktop.Everything, false)
	})
}
