package hotkeys

import (
	"fmt"
	"os/exec"
	"syscall"
	"testing"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
	"github.com/jezek/xgb/xtest"
)

func startDisplay(t *testing.T) *xgb.Conn {
	xvfb := exec.Command("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset")
	said, _ := xvfb.StdoutPipe()
	if err := xvfb.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = xvfb.Process.Signal(syscall.SIGTERM), xvfb.Wait() })
	var number int
	if _, err := fmt.Fscanln(said, &number); err != nil {
		t.Fatal(err)
	}
	t.Setenv("DISPLAY", fmt.Sprintf(":%d", number))
	x, err := xgb.NewConn()
	if err == nil {
		t.Cleanup(x.Close)
		err = xtest.Init(x)
	}
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func TestAHeldKeyCountsOnceAndLeavesTheKeyboardToTheLock(t *testing.T) {
	const muteCode = 121
	x, presses := startDisplay(t), make(chan Key, 1000)
	root := xproto.Setup(x).DefaultScreen(x).Root
	l, err := Listen(func(key Key) { presses <- key })
	if err != nil {
		t.Fatal(err)
	}
	defer l.Close()
	_, _ = xproto.GetInputFocus(l.conn).Reply() // the grabs are in force
	xtest.FakeInput(x, xproto.KeyPress, muteCode, 0, root, 0, 0, 0)

	time.Sleep(time.Second) // the X server repeats the key
	for limit := time.Now().Add(10 * time.Second); ; time.Sleep(7 * time.Millisecond) {
		grab, err := xproto.GrabKeyboard(x, false, root, xproto.TimeCurrentTime, xproto.GrabModeAsync, xproto.GrabModeAsync).Reply()
		if err == nil && grab.Status == xproto.GrabStatusSuccess {
			break
		}
		if time.Now().After(limit) {
			t.Fatalf("the keyboard cannot be had: %+v, %v", grab, err)
		}
	}
	if n := len(presses); n != 1 || <-presses != Mute {
		t.Fatalf("%d presses, want Mute once", n)
	}
}
