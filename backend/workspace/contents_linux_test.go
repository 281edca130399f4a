package workspace

import (
	"fmt"
	"os"
	"os/exec"
	"testing"
	"time"
)

func wantContents(t *testing.T, s Space, want Contents) {
	t.Helper()
	eventually(t, fmt.Sprintf("the contents to be %+v", want), func() bool {
		got, err := s.(Inspector).Contents()
		must(t, err)
		return got == want
	})
}

func TestOnlyThePatronsProgramsAndFilesAreContents(t *testing.T) {
	template := t.TempDir()
	must(t, os.WriteFile(template+"/welcome", []byte("hello"), 0o600))
	s := openSpace(t, Machine{}, template)
	wantContents(t, s, Contents{})
	for _, step := range []struct {
		script string
		want   Contents
	}{
		{"mkdir Desktop .config; touch .config/profile .history /tmp/.lock", Contents{}},
		{"setsid -f sh -c 'until test -e .stop; do sleep 0.05; done'", Contents{Programs: true}},
		{"touch .stop Downloads/form.pdf", Contents{Files: true}},
		{"rm Downloads/form.pdf", Contents{}},
		{"touch /tmp/essay", Contents{Files: true}},
		{"rm /tmp/essay; printf hullo >welcome", Contents{Files: true}},
		{"rm welcome", Contents{}},
		{"mkdir private; touch private/essay; chmod 0 private", Contents{Files: true}},
	} {
		holds(t, s, step.script)
		wantContents(t, s, step.want)
	}
	must(t, s.Close())
	wantContents(t, s, Contents{})
}

// openAndWait plays a kiosk whose patron has started a program with this argument.
func openAndWait(mark string) error {
	s, err := Machine{}.Open(Config{Size: testSize})
	if err != nil {
		return err
	}
	// With the helper stopped, only the kernel can end the sandbox.
	if err := s.Launch(shell("sleep 1.5; kill -STOP $PPID; exec sleep " + mark)); err != nil {
		return err
	}
	time.Sleep(time.Minute)
	return s.Close()
}

func TestSandboxDiesWithTheProcessThatOpenedIt(t *testing.T) {
	mark := fmt.Sprintf("90.%d", os.Getpid())
	kiosk := exec.CommandContext(t.Context(), os.Args[0], "open")
	kiosk.Env = append(os.Environ(), "MARK="+mark)
	must(t, kiosk.Start())
	eventually(t, "the program", func() bool { return processWith(mark) != 0 })
	must(t, kiosk.Process.Kill())
	_ = kiosk.Wait()
	eventually(t, "the program to end", func() bool { return processWith(mark) == 0 })
}

func FuzzFigure(f *testing.F) {
	f.Add("Name:\tsh\nRssAnon:\t  12 kB\n", "RssAnon:")
	f.Add("oom 1\noom_kill 99999999999999999999\n", "oom_kill ")
	f.Fuzz(func(t *testing.T, text, label string) {
		if got := kilobytes(text, label, label); got < 0 {
			t.Errorf("got %d bytes", got)
		}
		if got := figure("Size:\t  7 kB\n"+text, "Size:"); got != 7 {
			t.Errorf("what follows a line changed its figure to %d", got)
		}
	})
}
