package desktop

import (
	"testing"
	"time"

	"github.com/jezek/xgb/xproto"

	"carrel/internal/x11"
	"carrel/internal/x11/xvfbtest"
)

func TestKindsOfRealInputAreToldApart(t *testing.T) {
	stop := xvfbtest.Start(t)
	hands, err := x11.Dial()
	if err != nil {
		t.Fatal(err)
	}
	defer hands.Close()
	send := func(kind, detail uint8, x int16) {
		if err := hands.Do(x11.Request{Extension: "XTEST", Opcode: 2}, kind, detail, x11.Pad(18), x, x11.Pad(10)); err != nil {
			t.Fatal(err)
		}
	}
	const relative, a, b, wheel = 1, 38, 56, 5
	in := OpenInput()
	// counts moves the last minute into the past, and then gives some input.
	counts := func(give func()) bool {
		t.Helper()
		time.Sleep(3 * sameInput)
		_, _ = in.Idle()
		in.raw.mu.Lock()
		p := &in.raw.presence
		p.deliberate, p.trusted, p.counted = p.deliberate-2*doubtAfter, p.trusted-2*doubtAfter, p.counted-2*doubtAfter
		in.raw.mu.Unlock()
		give()
		idle, err := in.Idle()
		if err != nil {
			t.Fatal(err)
		}
		return idle < doubtAfter
	}
	tremble := func() { send(xproto.MotionNotify, relative, 1); send(xproto.MotionNotify, relative, -1) }
	repeat := func() { send(xproto.KeyPress, a, 0); time.Sleep(time.Second) }
	for _, step := range []struct {
		name string
		give func()
		want bool
	}{
		{"a key", func() { send(xproto.KeyPress, a, 0) }, true},
		{"its repeats", repeat, false},
		{"another key meanwhile", func() { send(xproto.KeyPress, b, 0); send(xproto.KeyRelease, b, 0) }, true},
		{"letting go", func() { send(xproto.KeyRelease, a, 0) }, true},
		{"a tremble", tremble, false},
		{"the wheel amid it", func() { tremble(); send(xproto.ButtonPress, wheel, 0); send(xproto.ButtonRelease, wheel, 0); tremble() }, true},
		{"more of it", tremble, false},
		{"a move of 4 pixels", func() { send(xproto.MotionNotify, relative, 4) }, true},
	} {
		if got := counts(step.give); got != step.want {
			t.Errorf("%s counts: %v", step.name, got)
		}
	}
	stop()
	if _, err := in.Idle(); err == nil {
		t.Error("a display that has gone still has an idle time")
	}
}
