package kiosk

import (
	"flag"
	"os"
	"sync"
	"testing"
	"time"

	"pgregory.net/rapid"

	"carrel/backend/internal/admission"
	"carrel/backend/session"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1") // the command line can still override this
	os.Exit(m.Run())
}

// Each round jumps the clock and then makes several calls at once. Whatever
// order they land in, the deadline follows from the input alone.
func TestConcurrentCallsNeitherReviveNorProlong(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		f.set("session_limit", "off")
		var earlier session.ID
		rapid.Check(t, func(t *rapid.T) {
			var id session.ID
			f.Lock(session.Staff)
			id = f.update(func(s *state) { f.begin(s, admission.Grant{}) }).Session.ID
			defer func() { earlier = id }()
			deadline := f.now() + time.Minute

			for range 6 {
				f.asleep.Add(int64(rapid.IntRange(0, 70).Draw(t, "jump")) * int64(time.Second))
				live := f.now() < deadline
				var calls sync.WaitGroup
				for _, seconds := range rapid.SliceOfN(rapid.IntRange(0, 90), 0, 4).Draw(t, "ages of input") {
					ago := time.Duration(seconds) * time.Second
					calls.Go(func() { f.Activity(id, ago) })
					calls.Go(func() { f.TTL(id) })
					calls.Go(func() { f.Activity(earlier, 0); f.Expire(earlier); f.SignOut(earlier) })
					if live {
						deadline = max(deadline, f.now()-ago+time.Minute)
					}
				}
				calls.Wait()
				if got, want := f.TTL(id), int(max(0, deadline-f.now())/time.Second); got != want {
					t.Fatalf("TTL = %d, want %d", got, want)
				}
			}
		})
	})
}
