package kiosk

import (
	"strings"
	"testing"
	"time"

	"carrel/backend/session"
	"carrel/backend/store"
)

func TestEveryTryAtTheLockIsLogged(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		f.expectRefusal(card, "wrong", "wrong_credentials")
		f.SignOut(f.signIn())
		_, _ = f.StaffSignIn("wrong")
		id, _ := f.staffSignIn()
		f.SignOut(id)
		const want = "set_up,sign_in_refused,session_started,session_ended,staff_refused,staff_started,staff_ended"
		if got := f.stored(`SELECT group_concat(kind ORDER BY id) FROM events`); got != want {
			f.t.Errorf("the events are %s", got)
		}
	})
}

func TestStaffAreToldWhileHashesCannotBeErased(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		const topics = `SELECT coalesce(group_concat(topic), '') FROM troubles`
		mend := f.breakFolder("usage")
		if f.after(time.Minute); !strings.Contains(f.stored(topics), "erasing") {
			f.t.Error("staff are not told")
		}
		mend()
		if f.after(time.Minute); f.stored(topics) != "" {
			f.t.Errorf("staff are still told of %s", f.stored(topics))
		}
	})
}

func TestEndingStopsTheStartCommandAndIsStoredBeforeTheEndCommand(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		f.set("mode", "desktop")
		f.set("on_start", "hang")
		f.set("on_end", "reboot")
		f.whenLogged(string(store.SessionEnded), func() { time.Sleep(time.Second) }) // a slow disk
		f.signIn()
		f.expectDone("sweep, open")
		f.Lock(session.Staff)
		f.expectDone("close, sweep")
		f.after(time.Second)
		f.expectDone("reboot CARREL_REASON=staff")
	})
}
