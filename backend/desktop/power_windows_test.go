package desktop

import (
	"context"
	"slices"
	"sync"
	"testing"

	"golang.org/x/sys/windows"

	"carrel/backend/session"
)

func TestPowerMessagesEndTheSessionBeforeTheyReturn(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	var watching sync.WaitGroup
	defer watching.Wait()
	defer stop()
	ended := make(chan session.Reason, 8)
	watching.Go(func() { WatchPower(ctx, func(why session.Reason) { ended <- why }) })
	var listener hwnd
	waitUntil(t, "WatchPower listens", func() bool {
		for _, w := range stack() {
			if w.class() == threadClass && w.process() == windows.GetCurrentProcessId() {
				listener = w
			}
		}
		return listener != 0
	})

	sleep, staff := []session.Reason{session.Sleep}, []session.Reason{session.Staff}
	for name, c := range map[string]struct {
		message, detail uintptr
		want            []session.Reason
	}{
		"suspend":          {wmPowerBroadcast, pbtSuspend, sleep},
		"resume":           {wmPowerBroadcast, pbtResumeAutomatic, sleep},
		"battery":          {wmPowerBroadcast, 0xa, nil},
		"lock":             {wmWTSSessionChange, windows.WTS_SESSION_LOCK, staff},
		"switch of user":   {wmWTSSessionChange, windows.WTS_CONSOLE_DISCONNECT, staff},
		"unlock":           {wmWTSSessionChange, windows.WTS_SESSION_UNLOCK, nil},
		"shutdown asked":   {wmQueryEndSession, 0, staff},
		"shutdown":         {wmEndSession, 1, staff},
		"shutdown dropped": {wmEndSession, 0, nil},
	} {
		reply := call(sendMessage, uintptr(listener), c.message, c.detail, 0)
		var got []session.Reason
		for len(ended) > 0 {
			got = append(got, <-ended)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: ended with %v, want %v", name, got, c.want)
		}
		if c.message == wmQueryEndSession && reply == 0 {
			t.Error("shutdown was vetoed")
		}
	}
}
