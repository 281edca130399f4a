package kiosk

import (
	"context"
	"errors"
	"net"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"carrel/backend/auth"
	"carrel/backend/doctor"
	"carrel/backend/folder"
	"carrel/backend/secrets"
	"carrel/backend/session"
)

const card, pin, password = "417", "0042", "staff password"

var firstRun = SetupForm{StaffPassword: password, IdleTimeout: "1m", Patron: auth.PatronForm{Card: card, Name: "Tilda", PIN: pin}}

// A fixture is a running kiosk on a real database, under synctest's clock.
type fixture struct {
	*Kiosk
	t       *testing.T
	dir     string
	boot    time.Time
	asleep  atomic.Int64 // time that the kiosk's clock has seen and its timers have not
	screen  atomic.Pointer[Snapshot]
	covered atomic.Pointer[chan struct{}] // if set, the cover is up once it is closed
	machine fakeMachine
	stop    func()

	networked bool // it may dial its hub
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// inKiosk runs test on a kiosk that is set up, with an idle timeout of a minute.
func inKiosk(t *testing.T, test func(*fixture)) {
	t.Helper()
	inNewKiosk(t, func(f *fixture) {
		_, err := f.SetUp(firstRun)
		must(f.t, err)
		test(f)
	})
}

func inNewKiosk(t *testing.T, test func(*fixture)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		f := &fixture{t: t, dir: t.TempDir(), boot: time.Now()}
		f.start()
		defer func() { f.stop() }()
		test(f)
	})
}

func (f *fixture) now() time.Duration { return time.Since(f.boot) + time.Duration(f.asleep.Load()) }

func (f *fixture) start() {
	config := Config{
		Open:    func() (*folder.Folder, error) { return folder.Create(f.dir, secrets.None{}) },
		Desktop: func() (fine doctor.Desktop) { return fine },
		Now:     f.now,
		Machine: &f.machine,
		Devices: f.machine.devices,
		Power:   fakePower{&f.machine},
		Show:    func(s Snapshot) { f.screen.Store(&s) },
		AwaitCover: func() {
			if covered := f.covered.Load(); covered != nil {
				<-*covered
			}
		},
	}
	if !f.networked {
		config.dial = func(context.Context, string, string) (net.Conn, error) { return nil, errors.New("there is no network") }
	}
	f.Kiosk = New(config)
	ctx, cancel := context.WithCancel(f.t.Context())
	var running sync.WaitGroup
	running.Go(func() { f.Run(ctx) })
	f.stop = func() { cancel(); running.Wait() }
}

func (f *fixture) restart() {
	f.stop()
	f.start()
}

// after lets time pass, and returns what the kiosk has put on screen unasked.
func (f *fixture) after(d time.Duration) Snapshot {
	time.Sleep(d)
	synctest.Wait()
	return *f.screen.Load()
}

func (f *fixture) expect(after time.Duration, view View, ended session.Reason) Snapshot {
	f.t.Helper()
	s := f.after(after)
	if s.View != view || s.Ended != ended {
		f.t.Fatalf("the screen shows %q, ended %q; want %q, %q", s.View, s.Ended, view, ended)
	}
	return s
}

func (f *fixture) signIn() session.ID {
	f.t.Helper()
	s, err := f.SignIn(card, pin)
	must(f.t, err)
	return s.Session.ID
}

func (f *fixture) staffSignIn() (session.ID, *Desk) {
	f.t.Helper()
	s, err := f.StaffSignIn(password)
	must(f.t, err)
	desk, err := f.Desk(s.Session.ID)
	must(f.t, err)
	return s.Session.ID, desk
}

// set changes a setting as the command line does.
func (f *fixture) set(key, value string) {
	f.t.Helper()
	must(f.t, f.data().Folder.SaveSettings(map[string]string{key: value}))
	f.Reload()
}

func (f *fixture) stepAway(id session.ID) {
	f.t.Helper()
	_, err := f.StepAway(id, "")
	must(f.t, err)
}
