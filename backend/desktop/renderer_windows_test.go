package desktop

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"golang.org/x/sys/windows"
)

// The test binary stands in for WebView2. This is not TestMain, which all systems share.
func init() {
	switch os.Args[len(os.Args)-1] {
	case "--type=browser":
		renderer := exec.Command(os.Args[0], "--type=renderer")
		renderer.Stdin = os.Stdin
		if renderer.Start() == nil {
			fmt.Println(renderer.Process.Pid)
		}
	case "--type=renderer":
	default:
		return
	}
	_, _ = io.Copy(io.Discard, os.Stdin)
	os.Exit(0)
}

func TestRendererGone(t *testing.T) {
	for name, c := range map[string]struct {
		browser bool
		status  uint32
		gone    bool
	}{
		"browser exits":    {browser: true, gone: true},
		"renderer crashes": {status: 1, gone: true},
		"renderer retires": {},
	} {
		t.Run(name, func(t *testing.T) {
			browser := exec.Command(os.Args[0], "--type=browser")
			in, _ := browser.StdinPipe()
			out, _ := browser.StdoutPipe()
			if err := browser.Start(); err != nil {
				t.Fatal(err)
			}
			defer func() { in.Close(); _ = browser.Wait() }()
			var victim int
			if _, err := fmt.Fscan(out, &victim); err != nil {
				t.Fatal(err)
			}
			if c.browser {
				victim = browser.Process.Pid
			}
			// An open handle keeps a dead process's id from being reused.
			process, err := windows.OpenProcess(windows.PROCESS_TERMINATE, false, uint32(victim))
			if err != nil {
				t.Fatal(err)
			}
			defer windows.Close(process)

			gone := watchRenderer(t.Context(), filepath.Base(os.Args[0]))
			if firesWithin(gone, time.Second) {
				t.Fatal("fired while all was well")
			}
			if err := windows.TerminateProcess(process, c.status); err != nil {
				t.Fatal(err)
			}
			wait := time.Second
			if c.gone {
				wait = patience
			}
			if got := firesWithin(gone, wait); got != c.gone {
				t.Errorf("fired = %v, want %v", got, c.gone)
			}
		})
	}
}

func firesWithin(signal <-chan struct{}, wait time.Duration) bool {
	select {
	case <-signal:
		return true
	case <-time.After(wait):
		return false
	}
}

func TestOnlyRenderersAndUnknownHelpersAreWatched(t *testing.T) {
	for line, want := range map[string]bool{"x.exe --type=renderer --lang=en": true, "": true, "x.exe --type=gpu-process": false} {
		if got := mayRender(line); got != want {
			t.Errorf("mayRender(%q) = %v, want %v", line, got, want)
		}
	}
}
