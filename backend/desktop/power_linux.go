package desktop

import (
	"context"
	"log/slog"
	"os"
	"syscall"

	"github.com/godbus/dbus/v5"

	"carrel/backend/session"
)

const (
	logindName    = "org.freedesktop.login1"
	logindManager = logindName + ".Manager"
	logindSession = logindName + ".Session"
)

// WatchPower calls end when the machine is about to sleep, has woken, is
// shutting down, or has been told to lock. Sleep waits until end returns.
// It runs until ctx is done; without logind it says so in the log and returns.
func WatchPower(ctx context.Context, end func(session.Reason)) {
	bus, err := dbus.ConnectSystemBus(dbus.WithContext(ctx))
	if err == nil {
		defer bus.Close()
		err = bus.AddMatchSignal(dbus.WithMatchSender(logindName))
	}
	if err != nil {
		slog.Warn("without logind, sleep ends a session only once the machine has woken", "err", err)
		return
	}
	signals := make(chan *dbus.Signal, 16)
	bus.Signal(signals)
	manager := bus.Object(logindName, "/org/freedesktop/login1")
	ours := ownSession(manager)
	allowSleep := delaySleep(manager)
	defer func() { allowSleep() }()

	for signal := range signals {
		starting := len(signal.Body) > 0 && signal.Body[0] == true
		switch signal.Name {
		case logindManager + ".PrepareForSleep":
			end(session.Sleep)
			if allowSleep(); !starting {
				allowSleep = delaySleep(manager)
			}
		case logindManager + ".PrepareForShutdown":
			end(session.Staff)
		case logindSession + ".Lock":
			if ours == "" || signal.Path == ours {
				end(session.Staff)
			}
		}
	}
}

// delaySleep takes a delay lock, which logind honours for a few seconds at most.
func delaySleep(manager dbus.BusObject) (release func()) {
	var fd dbus.UnixFD
	if err := manager.Call(logindManager+".Inhibit", 0, "sleep", "Carrel", "Lock the screen first", "delay").Store(&fd); err != nil {
		slog.Warn("logind will not wait for the lock before sleep", "err", err)
		return func() {}
	}
	syscall.CloseOnExec(int(fd)) // or a restarted window would hold the lock for ever
	lock := os.NewFile(uintptr(fd), "logind delay lock")
	return func() { _ = lock.Close() }
}

// ownSession returns "" when Carrel runs outside any session; then any session's Lock counts.
func ownSession(manager dbus.BusObject) (path dbus.ObjectPath) {
	if manager.Call(logindManager+".GetSessionByPID", 0, uint32(os.Getpid())).Store(&path) != nil {
		_ = manager.Call(logindManager+".GetSession", 0, "auto").Store(&path)
	}
	return path
}
