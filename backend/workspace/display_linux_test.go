package workspace

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"testing"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

func cookie(host, number, key string) []byte {
	entry := []byte{1, 0}
	for _, field := range []string{host, number, "MIT-MAGIC-COOKIE-1", key} {
		entry = append(append(entry, 0, byte(len(field))), field...)
	}
	return entry
}

func TestOnlyThisDisplaysCookieGoesInside(t *testing.T) {
	file := slices.Concat(cookie("desk", "1", "other"), cookie("far", "0", "other"), cookie("desk", "0", "key"))
	if got := renumberCookies(file, "desk", "0", "77"); !bytes.Equal(got, cookie("desk", "77", "key")) {
		t.Errorf("got %q", got)
	}
}

func FuzzRenumberCookies(f *testing.F) {
	f.Add(cookie("desk", "0", "key"))
	f.Fuzz(func(t *testing.T, file []byte) {
		once := renumberCookies(file, "desk", "0", "77")
		if twice := renumberCookies(once, "desk", "77", "77"); !bytes.Equal(once, twice) {
			t.Fatalf("%q became %q", once, twice)
		}
	})
}

// startDisplay starts a private X server that admits only clients with its cookie.
func startDisplay(t *testing.T) {
	host, err := os.Hostname()
	must(t, err)
	file := t.TempDir() + "/Xauthority"
	must(t, os.WriteFile(file, cookie(host, "", "0123456789abcdef"), 0o600))
	server := exec.Command("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-auth", file)
	output, err := server.StdoutPipe()
	must(t, err)
	must(t, server.Start())
	t.Cleanup(func() { _, _ = server.Process.Signal(os.Interrupt), server.Wait() })
	var number string
	_, err = fmt.Fscanln(output, &number)
	must(t, err)
	t.Setenv("DISPLAY", ":"+number)
	t.Setenv("XAUTHORITY", file)
}

func TestProgramsReachTheDisplayAndSweepClearsIt(t *testing.T) {
	startDisplay(t)
	s := openSpace(t, Machine{}, "")
	const each = "for s in clipboard primary secondary; do "
	holds(t, s, each+"echo private | xclip -selection $s && until xclip -out -selection $s; do :; done || exit 1; done")
	holds(t, s, "! XAUTHORITY=/dev/null xclip -out")
	x, err := xgb.NewConn()
	must(t, err)
	defer x.Close()
	root := xproto.Setup(x).Roots[0].Root
	must(t, xproto.ChangePropertyChecked(x, xproto.PropModeReplace, root, xproto.AtomCutBuffer7, xproto.AtomString, 8, 1, []byte("p")).Check())

	must(t, Machine{}.Sweep())
	holds(t, s, each+"! xclip -out -selection $s || exit 1; done")
	if buffer, err := xproto.GetProperty(x, false, root, xproto.AtomCutBuffer7, xproto.AtomAny, 0, 1).Reply(); err != nil || len(buffer.Value) > 0 {
		t.Errorf("the cut buffer holds %v, %v", buffer, err)
	}
}
