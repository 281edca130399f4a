package kiosk

import (
	"context"
	"log"
	"log/slog"
	"sync/atomic"
	"time"
)

// Ways to make something happen in the middle of one of the kiosk's calls.

// stallNextSignIn ends a visit that cannot be cleared away for the given time. A sign-in
// waits that long, after its PIN has been checked and before its session starts.
func (f *fixture) stallNextSignIn(d time.Duration) {
	f.t.Helper()
	id := f.signIn()
	f.machine.fail("sweep")
	f.SignOut(id)
	time.AfterFunc(d, func() { f.machine.fail("") })
}

// whileChecking runs then when a right PIN or password has been checked, but has opened nothing yet.
// It needs a wrong one to have been tried before.
func (f *fixture) whileChecking(then func()) {
	f.exec(`CREATE TRIGGER stuck BEFORE DELETE ON failures BEGIN SELECT RAISE(FAIL, 'stuck'); END`)
	f.whenLogged("clear failed sign-ins", then)
}

// whenLogged runs then, once, inside the call that logs message.
func (f *fixture) whenLogged(message string, then func()) {
	hook := &logHook{Handler: slog.DiscardHandler, message: message, then: then}
	logger, writer, flags := slog.Default(), log.Writer(), log.Flags()
	slog.SetDefault(slog.New(hook))
	f.t.Cleanup(func() {
		slog.SetDefault(logger)
		log.SetOutput(writer)
		log.SetFlags(flags)
		if !hook.ran.Load() {
			f.t.Errorf("%q was never logged, so nothing was interrupted", message)
		}
	})
}

type logHook struct {
	slog.Handler
	message string
	then    func()
	ran     atomic.Bool
}

func (*logHook) Enabled(context.Context, slog.Level) bool { return true }

func (h *logHook) Handle(_ context.Context, r slog.Record) error {
	if r.Message == h.message && !h.ran.Swap(true) {
		h.then()
	}
	return nil
}
