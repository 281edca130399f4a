package main

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/kiosk"
	"carrel/backend/secrets"
)

type tidyMachine struct{ kiosk.Machine }

func (tidyMachine) Sweep() error { return nil }

func TestEveryStaffMethodRefusesAPatron(t *testing.T) {
	f, err := folder.Create(t.TempDir(), secrets.None{})
	if err == nil {
		err = f.SetUp(folder.Setup{StaffPassword: "staff password", Patron: auth.PatronForm{Card: "1", Name: "N", PIN: "2"}})
	}
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = f.Close() }()
	k := kiosk.New(kiosk.Config{
		Open:    func() (*folder.Folder, error) { return f, nil },
		Now:     func() time.Duration { return 0 },
		Machine: tidyMachine{},
		Show:    func(kiosk.Snapshot) {},
	})
	home, err := k.SignIn("1", "2")
	if err != nil {
		t.Fatal(err)
	}
	for method, call := range reflect.ValueOf(&Staff{kiosk: k}).Methods() {
		args := []reflect.Value{reflect.ValueOf(home.Session.ID)}
		for i := 1; i < call.Type().NumIn(); i++ {
			args = append(args, reflect.Zero(call.Type().In(i)))
		}
		results := call.Call(args)
		if got := fmt.Sprint(results[len(results)-1]); got != `{"code":"not_allowed"}` {
			t.Errorf("%s: %s", method.Name, got)
		}
	}
}

func TestUnknownErrorsReachThePageWithoutDetail(t *testing.T) {
	if _, err := forPage(0, errors.New("open /secret/path")); err.Error() != `{"code":"internal"}` {
		t.Fatal(err)
	}
}

func TestWailsLogDropsArguments(t *testing.T) {
	logged := withoutData(`process message error: C{"name":"main.App.SignIn","args":["417",8642]} -> json: cannot unmarshal 8642`)
	if strings.Contains(logged, "8642") || !strings.HasPrefix(logged, "process message error") {
		t.Fatal(logged)
	}
}
