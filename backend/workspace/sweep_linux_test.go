package workspace

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"carrel/backend/cupstest"
	"carrel/internal/printing"
)

func TestSweepPurgesOnlyThisAccountsPrintJobs(t *testing.T) {
	cups := cupstest.Start(t)
	must(t, Machine{}.Sweep())
	holds(t, openSpace(t, Machine{}, ""), "for title in letter form; do echo private | lp -d front-desk -t $title || exit 1; done")
	cups.Run("cancel", "1") // it stays in the history
	cups.Run("lp", "-U", "someone-else", "-d", "front-desk", "/etc/passwd")
	cups.Run("lp", "-o", printing.StaffOption, "/etc/passwd")

	must(t, Machine{}.Sweep())
	if jobs := cups.Run("lpstat", "-W", "all", "-o"); !strings.Contains(jobs, "front-desk-3 ") || !strings.Contains(jobs, "front-desk-4 ") || strings.Count(jobs, "\n") != 2 {
		t.Errorf("the jobs left are:\n%s", jobs)
	}
	if files, _ := filepath.Glob(cups.Spool + "/[cd]0000[12]*"); len(files) > 0 {
		t.Errorf("the spool keeps %v", files)
	}
}

func TestProgramsPrintThroughTheServiceAndSweepLeavesTheirJobs(t *testing.T) {
	cups, m := cupstest.Start(t), Machine{Sockets: t.TempDir()}
	service := printing.Start(printing.Config{CUPS: printing.Local(), Socket: printing.Socket(m.Sockets), SeenAs: printing.SandboxSocket})
	service.SetGrace(time.Hour)
	defer service.Close()
	must(t, service.NextVisit())
	holds(t, openSpace(t, m, ""), "echo private | lp && lpstat -o | grep front-desk-1 && test ! -e "+printing.Local().Address)
	must(t, m.Sweep())
	must(t, service.NextVisit())
	holds(t, openSpace(t, m, ""), "lpstat -e | grep front-desk && ! lpstat -o | grep .")
	if jobs := cups.Run("lpstat", "-o"); !strings.HasPrefix(jobs, "front-desk-1 ") {
		t.Errorf("the jobs left are:\n%s", jobs)
	}
}

func TestSweepNeedsNeitherDisplayNorCUPS(t *testing.T) {
	must(t, Machine{}.Sweep())
	t.Setenv("CUPS_SERVER", "print.example.org:631")
	if server := printing.Local().Address; !filepath.IsAbs(server) {
		t.Errorf("%s would be swept, though other terminals share it", server)
	}
}

func TestRunReportsOutputAndEndsItsGroup(t *testing.T) {
	err := Machine{}.Run(t.Context(), `seq 9999; echo "why: $REASON" >&2; exit 2`, "REASON=idle")
	if err == nil || !strings.HasSuffix(err.Error(), "9999 why: idle") || len(err.Error()) > 2*longestTail {
		t.Errorf("Run = %v", err)
	}

	mark := fmt.Sprintf("601.%d", os.Getpid())
	ctx, cancel := context.WithCancel(t.Context())
	done := make(chan error)
	go func() { done <- Machine{}.Run(ctx, "sleep "+mark+" & wait") }()
	eventually(t, "the child", func() bool { return processWith(mark) != 0 })
	if cancel(); <-done == nil {
		t.Error("a stopped command succeeded")
	}
	eventually(t, "the child to go", func() bool { return processWith(mark) == 0 })
}

func TestRunLeavesTheChildrenOfASuccess(t *testing.T) {
	dir := t.TempDir()
	ctx, cancel := context.WithCancel(t.Context())
	must(t, Machine{}.Run(ctx, `cd "$DIR"; (until test -e go; do sleep 0.01; done; echo late && touch done) &`, "DIR="+dir))
	cancel()
	must(t, os.WriteFile(dir+"/go", nil, 0o600))
	eventually(t, "the child to finish", func() bool { return realPath(dir+"/done") != "" })
}
