//go:build linux

package rig

import (
	"errors"
	"os"
	"strings"
	"time"

	"github.com/godbus/dbus/v5"
)

const (
	logindName = "org.freedesktop.login1"
	logindPath = "/org/freedesktop/login1"

	// OwnSession is the logind session of every process on the desktop.
	OwnSession = "own"
)

// A Logind stands in for systemd-logind on the rig's system bus.
type Logind struct {
	rig   *Rig
	bus   *dbus.Conn
	locks chan delayLock
	held  delayLock
}

// A delayLock is a pipe: it is released when every copy of its writing end is closed.
type delayLock struct{ read, write *os.File }

// StartLogind starts the stand-in. Start it before Carrel.
func (r *Rig) StartLogind() *Logind {
	r.t.Helper()
	bus, err := dbus.Connect(r.getenv("DBUS_SYSTEM_BUS_ADDRESS"))
	r.must(err, "connect to the system bus")
	l := &Logind{rig: r, bus: bus, locks: make(chan delayLock, 16)}
	r.must(bus.ExportMethodTable(map[string]any{
		"Inhibit":         l.inhibit,
		"GetSessionByPID": func(uint32) (dbus.ObjectPath, *dbus.Error) { return sessionPath(OwnSession), nil },
	}, logindPath, logindName+".Manager"), "offer logind's methods")
	_, err = bus.RequestName(logindName, dbus.NameFlagDoNotQueue)
	r.must(err, "take logind's name")
	return l
}

func (l *Logind) inhibit(what, _, _, mode string) (dbus.UnixFD, *dbus.Error) {
	if !strings.Contains(what, "sleep") || mode != "delay" {
		return 0, dbus.MakeFailedError(errors.New("not a delay lock on sleep"))
	}
	read, write, err := os.Pipe()
	if err != nil {
		return 0, dbus.MakeFailedError(err)
	}
	l.locks <- delayLock{read, write}
	return dbus.UnixFD(write.Fd()), nil
}

// WaitDelayLock waits for a new delay lock, and checks that it is kept.
// Call it once the program has had time to receive the lock.
func (l *Logind) WaitDelayLock() {
	l.rig.t.Helper()
	l.rig.Wait("a delay lock", func() bool { return len(l.locks) > 0 })
	l.held = <-l.locks
	_ = l.held.write.Close()
	if l.releasedWithin(100 * time.Millisecond) {
		l.rig.t.Fatalf("the delay lock was released before any sleep")
	}
}

// Sleep announces sleep, and returns at the moment when the machine would go to sleep.
func (l *Logind) Sleep() {
	l.rig.t.Helper()
	l.emit(logindPath, "Manager.PrepareForSleep", true)
	if !l.releasedWithin(patience) {
		l.rig.t.Fatalf("the delay lock was never released")
	}
	_ = l.held.read.Close()
}

// Wake announces that the machine has woken.
func (l *Logind) Wake() { l.emit(logindPath, "Manager.PrepareForSleep", false) }

// Lock asks a session to lock, as `loginctl lock-session` does.
func (l *Logind) Lock(session string) { l.emit(sessionPath(session), "Session.Lock") }

func (l *Logind) releasedWithin(limit time.Duration) bool {
	l.rig.must(l.held.read.SetReadDeadline(time.Now().Add(limit)), "watch the delay lock")
	_, err := l.held.read.Read(make([]byte, 1))
	return !errors.Is(err, os.ErrDeadlineExceeded)
}

func (l *Logind) emit(path dbus.ObjectPath, signal string, args ...any) {
	l.rig.must(l.bus.Emit(path, logindName+"."+signal, args...), "send "+signal)
}

func sessionPath(name string) dbus.ObjectPath {
	return dbus.ObjectPath(logindPath + "/session/" + name)
}
