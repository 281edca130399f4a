package control

import (
	"errors"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"carrel/backend/doctor"
	"carrel/backend/session"
)

type fakeKiosk chan string

func (k fakeKiosk) Status() (session.State, int)  { return session.Warning, 42 }
func (k fakeKiosk) Lock(why session.Reason)       { k <- "lock by " + string(why) }
func (k fakeKiosk) AddTime(d time.Duration) error { return errors.New("not " + d.String()) }
func (k fakeKiosk) Examine() doctor.Report        { return doctor.Report{} }
func (k fakeKiosk) Reload()                       { k <- "reload" }

func TestCommandsReachAKioskInADeepFolder(t *testing.T) {
	dir := filepath.Join(t.TempDir(), strings.Repeat("deep", 40))
	leftOver := filepath.Join(dir, socketName)
	if err := errors.Join(os.Mkdir(dir, 0o700), os.WriteFile(leftOver, nil, 0o600)); err != nil {
		t.Fatal(err)
	}
	calls := make(fakeKiosk, 2)
	stop, err := Serve(dir, calls)
	if err != nil {
		t.Fatal(err)
	}
	client := Client{dir}
	if got, err := client.Status(); got != (Status{"warning", 42}) {
		t.Errorf("status = %v, %v", got, err)
	}
	if err := errors.Join(client.Lock(), client.Reload()); err != nil || <-calls != "lock by staff" || <-calls != "reload" {
		t.Errorf("calls went astray: %v", err)
	}
	if err := client.AddTime(time.Hour); err == nil || err.Error() != "not 1h0m0s" {
		t.Errorf("a refusal came back as %v", err)
	}
	stop()
	if _, err := client.Status(); !errors.Is(err, ErrNotRunning) {
		t.Errorf("after stop: %v", err)
	}
}

// faltering fails once, and then is closed.
type faltering struct {
	net.Listener
	calls int
}

func (l *faltering) Accept() (net.Conn, error) {
	if l.calls++; l.calls == 1 {
		return nil, errors.New("too many open files")
	}
	return nil, net.ErrClosed
}

func TestOneFailedAcceptDoesNotEndTheSocket(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		listener := new(faltering)
		if accept(listener, nil); listener.calls != 2 {
			t.Errorf("it gave up after %d tries", listener.calls)
		}
	})
}
