package main

import (
	"context"
	"fmt"
	"net"
	"reflect"
	"sync"
	"testing"
	"time"

	"carrel/backend/auth"
	"carrel/backend/doctor"
	"carrel/backend/folder"
	"carrel/backend/guard"
	"carrel/backend/kiosk"
	"carrel/backend/secrets"
	"carrel/backend/session"
	"carrel/backend/stage"
	"carrel/backend/workspace"
	"carrel/internal/devices"
	"carrel/internal/relay"
)

type emptyMachine struct{ kiosk.Machine }

func (emptyMachine) Sweep() error                   { return nil }
func (emptyMachine) Installed() []workspace.Program { return nil }
func (emptyMachine) Open(workspace.Config) (workspace.Space, error) {
	return nil, workspace.ErrSandbox
}

// bound returns what the page can call, joined to a running kiosk, and the stage's reports.
func bound(t *testing.T) (*App, *Staff, *[]guard.Report) {
	t.Setenv("PATH", "") // so that nothing is printed
	t.Chdir(t.TempDir()) // or saved here
	f, err := folder.Create(t.TempDir(), secrets.None{})
	if err == nil {
		err = f.SetUp(folder.Setup{StaffPassword: "staff password", Patron: auth.PatronForm{Card: "1", Name: "N", PIN: "2"}})
	}
	if err != nil {
		t.Fatal(err)
	}
	k := kiosk.New(kiosk.Config{
		Open:    func() (*folder.Folder, error) { return f, nil },
		Now:     func() time.Duration { return 0 },
		Machine: emptyMachine{},
		Show:    func(kiosk.Snapshot) {},
		Desktop: func() (fine doctor.Desktop) { return fine },
	})
	ours, theirs := net.Pipe()
	ctx, stop := context.WithCancel(context.Background())
	var running sync.WaitGroup
	running.Go(func() { k.Run(ctx) })
	running.Go(func() {
		new(relay.Server).Serve(theirs, k, devices.New(devices.Config{Borrowed: true, Changed: func() {}}).Controls())
	})
	t.Cleanup(func() { stop(); ours.Close(); running.Wait() })

	reports := new([]guard.Report)
	s := stage.New(func(r guard.Report) { *reports = append(*reports, r) }, false)
	client := relay.NewClient(ours, s.Show)
	return &App{kiosk: client, stage: s}, &Staff{kiosk: client, exit: func() {}}, reports
}

// callWith calls a method with id for its session and zero for all else, and returns its error as text.
func callWith(method reflect.Value, id session.ID) (problem string) {
	var args []reflect.Value
	for kind := range method.Type().Ins() {
		if kind == reflect.TypeOf(id) {
			args = append(args, reflect.ValueOf(id))
		} else {
			args = append(args, reflect.Zero(kind))
		}
	}
	for _, result := range method.Call(args) {
		problem = fmt.Sprint(result)
	}
	return problem
}

func TestEveryStaffMethodRefusesAPatron(t *testing.T) {
	app, staff, _ := bound(t)
	home, err := app.SignIn("1", "2")
	if err != nil {
		t.Fatal(err)
	}
	for method, call := range reflect.ValueOf(staff).Methods() {
		if got := callWith(call, home.Session.ID); got != `{"code":"not_allowed"}` {
			t.Errorf("%s: %s", method.Name, got)
		}
	}
}

// The relay goes by names, which no compiler checks.
func TestEveryBoundMethodReachesTheKiosk(t *testing.T) {
	app, staff, _ := bound(t)
	area, err := app.StaffSignIn("staff password")
	if err != nil {
		t.Fatal(err)
	}
	for receiver, id := range map[any]session.ID{app: 0, staff: area.Session.ID} {
		for method, call := range reflect.ValueOf(receiver).Methods() {
			if got := callWith(call, id); got == `{"code":"internal"}` || app.broken.Load() {
				t.Errorf("%s: %s", method.Name, got)
			}
		}
	}
}

func TestSigningOutCoversBeforeTheKioskAnswers(t *testing.T) {
	app, _, reports := bound(t)
	home, err := app.SignIn("1", "2")
	if err != nil {
		t.Fatal(err)
	}
	app.Drawn(home.Revision)
	*reports = nil
	app.SignOut(home.Session.ID)
	if (*reports)[0].Session != home.Session.ID {
		t.Errorf("the cover waited for the ending: %+v", *reports)
	}
	for _, r := range *reports {
		if r.Extent != (guard.Report{}).Extent {
			t.Errorf("the screen was uncovered: %+v", *reports)
		}
	}
}

func TestWindowThatCannotReachTheKioskCoversAndFallsSilent(t *testing.T) {
	app, _, reports := bound(t)
	home, err := app.SignIn("1", "2")
	if err != nil {
		t.Fatal(err)
	}
	app.Drawn(home.Revision)
	drawn := (*reports)[len(*reports)-1]
	app.surely(app.show("Nonsense"))
	app.Heartbeat()
	if last := (*reports)[len(*reports)-1]; last.Extent == drawn.Extent || last.Beats != drawn.Beats {
		t.Errorf("the window reports %+v after %+v", last, drawn)
	}
}
