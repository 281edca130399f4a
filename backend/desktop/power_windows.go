package desktop

import (
	"context"
	"log/slog"

	"golang.org/x/sys/windows"

	"carrel/backend/session"
)

const (
	pbtSuspend         = 0x04
	pbtResumeAutomatic = 0x12
)

// WatchPower calls end when the machine is about to sleep, has woken or is
// shutting down, and when Windows locks or disconnects this desktop. Sleep waits
// until end returns, for about two seconds at most. It runs until ctx is done.
func WatchPower(ctx context.Context, end func(session.Reason)) {
	t, err := startThread(func(_ hwnd, message, detail uintptr) bool {
		if why, ends := ending(message, detail); ends {
			end(why)
		}
		return false
	})
	if err != nil {
		slog.Error("sleep and Windows' own lock will not end a session", "err", err)
		return
	}
	defer t.stop()

	// At shutdown the cover should be the last thing to go.
	const lastApplication = 0x100
	_ = windows.SetProcessShutdownParameters(lastApplication, 0)
	// Machines with Modern Standby tell only those who ask.
	if registration := call(registerSuspendResumeNotification, uintptr(t.window), 0); registration != 0 {
		defer call(unregisterSuspendResumeNotification, registration)
	}
	if ok, _, err := wtsRegisterSessionNotification.Call(uintptr(t.window), 0); ok == 0 {
		slog.Warn("Windows' own lock will not end a session", "err", err)
	} else {
		defer call(wtsUnRegisterSessionNotification, uintptr(t.window))
	}
	<-ctx.Done()
}

// ending says whether a message ends the session, and why.
func ending(message, detail uintptr) (why session.Reason, ends bool) {
	switch message {
	case wmPowerBroadcast:
		return session.Sleep, detail == pbtSuspend || detail == pbtResumeAutomatic
	case wmWTSSessionChange:
		return session.Staff, detail == windows.WTS_SESSION_LOCK ||
			detail == windows.WTS_CONSOLE_DISCONNECT || detail == windows.WTS_REMOTE_DISCONNECT
	case wmEndSession:
		return session.Staff, detail != 0 // or it was called off
	}
	return session.Staff, message == wmQueryEndSession
}
