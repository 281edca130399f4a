package main

import (
	"net"
	"testing"

	"carrel/backend/guard"
	"carrel/backend/session"
	"carrel/internal/relay"
)

func TestOnlyStaffEndTheKiosk(t *testing.T) {
	app, staff, _ := bound(t)
	exits := 0
	staff.exit = func() { exits++ }
	area, err := app.StaffSignIn("staff password")
	if err != nil {
		t.Fatal(err)
	}
	for _, id := range []session.ID{0, area.Session.ID + 1} {
		if err := staff.Exit(id); err == nil || exits != 0 {
			t.Fatalf("session %d: %v, and %d exits", id, err, exits)
		}
	}
	if err := staff.Exit(area.Session.ID); err != nil || exits != 1 {
		t.Errorf("staff: %v, and %d exits", err, exits)
	}
}

func TestKiosksRefusalsReachThePage(t *testing.T) {
	app, staff, _ := bound(t)
	if _, err := app.StaffSignIn("a guess"); err == nil || err.Error() != `{"code":"wrong_password"}` {
		t.Errorf("a wrong password: %v", err)
	}
	area, err := app.StaffSignIn("staff password")
	if err != nil {
		t.Fatal(err)
	}
	_, setting := staff.SaveSettings(area.Session.ID, map[string]string{"idle_timeout": "5"})
	_, added := staff.AddProgram(area.Session.ID, "", "true")
	_, removed := staff.RemoveProgram(area.Session.ID, "absent")
	if setting == nil || added == nil || removed == nil {
		t.Errorf("a bad setting: %v; a nameless program: %v; an absent one: %v", setting, added, removed)
	}
}

func TestLateSignOutDoesNotCoverALaterSession(t *testing.T) {
	app, _, reports := bound(t)
	home, err := app.SignIn("1", "2")
	if err != nil {
		t.Fatal(err)
	}
	app.Drawn(home.Revision)
	*reports = nil
	app.SignOut(home.Session.ID - 1)
	for _, r := range *reports {
		if r.Extent == (guard.Report{}).Extent {
			t.Errorf("the screen was covered: %+v", *reports)
		}
	}
}

func TestWindowAnswersTheGuardUntilAPollFails(t *testing.T) {
	app, _, reports := bound(t)
	app.Drawn(app.Snapshot().Revision)
	beats := func() int { app.Heartbeat(); return (*reports)[len(*reports)-1].Beats }
	if first := beats(); beats() != first+1 {
		t.Error("a healthy window is silent")
	}
	ours, _ := net.Pipe()
	ours.Close()
	app.kiosk = relay.NewClient(ours, nil)
	app.TTL(1)
	if first := beats(); beats() != first {
		t.Error("a window that has lost its kiosk still answers")
	}
}
