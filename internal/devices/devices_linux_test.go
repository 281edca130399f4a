package devices

import (
	"errors"
	"net"
	"path/filepath"
	"testing"

	"carrel/backend/kiosk"
	"carrel/backend/settings"
	"carrel/internal/printing"
	"carrel/internal/removable"
)

// stubborn is a part that counts its resets, and fails them with err.
type stubborn struct {
	part
	resets int
	err    error
}

func (p *stubborn) reset(settings.Settings) error { p.resets++; return p.err }

func TestEveryPartIsResetAndAnyFailureIsReported(t *testing.T) {
	failing, working := &stubborn{err: errors.New("stuck")}, new(stubborn)
	d := &Devices{parts: []part{failing, working}}
	if err := d.Reset(); !errors.Is(err, failing.err) || working.resets != 1 {
		t.Errorf("Reset = %v, after %d resets of the other part", err, working.resets)
	}
}

func TestSeatFollowsThePatronAndNotTheStaff(t *testing.T) {
	d := new(Devices)
	for _, c := range []struct {
		snapshot kiosk.Snapshot
		want     Seat
	}{
		{kiosk.Snapshot{View: kiosk.Home}, Open},
		{kiosk.Snapshot{View: kiosk.Away, Held: new(kiosk.Held)}, Away},
		{kiosk.Snapshot{View: kiosk.Staff, Held: new(kiosk.Held)}, Away},
		{kiosk.Snapshot{View: kiosk.Staff}, Free},
	} {
		if d.Show(c.snapshot); d.situation().seat != c.want {
			t.Errorf("%+v: seat %v, want %v", c.snapshot, d.situation().seat, c.want)
		}
	}
}

func TestPasserByEjectsNothing(t *testing.T) {
	for _, seat := range []Seat{Free, Away} {
		d := &Devices{now: situation{seat: seat}} // which has no sticks to ask, so going further would panic
		if err := d.Controls().Eject("/dev/sdb1"); !errors.Is(err, kiosk.ErrNotAllowed) {
			t.Errorf("seat %v: %v", seat, err)
		}
	}
}

func TestPatronEjectsOnlyWhatIsListedAndNothingOnABorrowedDesktop(t *testing.T) {
	borrowed := newSticks(Config{Borrowed: true, Changed: func() {}})
	defer borrowed.close()
	if borrowed.watched != nil {
		t.Fatal("a borrowed desktop's sticks are watched")
	}
	for _, s := range []*sticks{borrowed, {new(removable.Sticks)}} {
		d := &Devices{sticks: s, now: situation{seat: Open}}
		if err := d.Controls().Eject("/dev/absent"); !errors.Is(err, kiosk.ErrNotAllowed) {
			t.Errorf("Eject = %v", err)
		}
	}
}

func TestResetCutsTheLastPatronOffFromThePrinters(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("CUPS_SERVER", filepath.Join(dir, "absent"))
	p := newPrinters(Config{Sockets: dir})
	defer p.close()
	_ = p.reset(settings.Settings{})
	conn, err := net.Dial("unix", printing.Socket(dir))
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	_ = p.reset(settings.Settings{})
	_, _ = conn.Write([]byte("GET / HTTP/1.1\r\nHost: localhost\r\n\r\n"))
	if n, err := conn.Read(make([]byte, 1)); err == nil {
		t.Errorf("the old connection still gets an answer (%d)", n)
	}
}

func TestEachStepAwayCutsOffWhatIsBeingRead(t *testing.T) {
	a := audioRules(t)
	for _, seat := range []Seat{Open, Away, Away, Open, Away} {
		a.follow(seated(seat))
	}
	if w, _ := a.wished(); w.absences != 2 {
		t.Errorf("%d absences, want 2", w.absences)
	}
}
