package workspace

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// startCUPS starts a private print server with one stopped queue, and returns a way to run its clients.
func startCUPS(t *testing.T) (spool string, client func(args ...string) string) {
	dir, err := os.MkdirTemp("", "cups") // short, for the socket
	must(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	for _, name := range []string{"spool", "cache", "state"} {
		must(t, os.Mkdir(filepath.Join(dir, name), 0o700))
	}
	socket := dir + "/socket"
	for name, text := range map[string]string{
		"cupsd.conf": "Listen " + socket + "\nBrowsing No\n<Policy default>\nJobPrivateValues default\n" +
			"<Limit Cancel-Job Purge-Jobs>\nRequire user @OWNER\n</Limit>\n<Limit All>\nOrder deny,allow\n</Limit>\n</Policy>\n",
		"cups-files.conf": strings.ReplaceAll("ServerRoot @\nRequestRoot @/spool\nTempDir @/spool\nCacheDir @/cache\nStateDir @/state\n"+
			"AccessLog @/log\nErrorLog @/log\nPageLog @/log\nPrintcap @/printcap\n", "@", dir),
		"printers.conf": "<Printer front-desk>\nDeviceURI file:///dev/null\nState Stopped\nAccepting Yes\n</Printer>\n",
	} {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
	}
	t.Setenv("PATH", os.Getenv("PATH")+":/usr/sbin")
	t.Setenv("CUPS_SERVER", socket)
	server := exec.Command("cupsd", "-f", "-c", dir+"/cupsd.conf", "-s", dir+"/cups-files.conf")
	must(t, server.Start())
	t.Cleanup(func() { _, _ = server.Process.Kill(), server.Wait() })
	eventually(t, "CUPS", func() bool { return printing(t.Context(), socket) })
	return dir + "/spool", func(args ...string) string {
		t.Helper()
		output, err := exec.Command(args[0], args[1:]...).CombinedOutput()
		if err != nil {
			t.Fatalf("%q: %v: %s", args, err, output)
		}
		return string(output)
	}
}

func TestSweepPurgesOnlyThisAccountsPrintJobs(t *testing.T) {
	spool, client := startCUPS(t)
	must(t, Machine{}.Sweep())
	holds(t, openSpace(t, Machine{}, ""), "for title in letter form; do echo private | lp -d front-desk -t $title || exit 1; done")
	client("cancel", "1") // it stays in the history
	client("lp", "-U", "someone-else", "-d", "front-desk", "/etc/passwd")

	must(t, Machine{}.Sweep())
	if jobs := client("lpstat", "-W", "all", "-o"); !strings.HasPrefix(jobs, "front-desk-3 ") || strings.Count(jobs, "\n") != 1 {
		t.Errorf("the jobs left are:\n%s", jobs)
	}
	if files, _ := filepath.Glob(spool + "/[cd]0000[12]*"); len(files) > 0 {
		t.Errorf("the spool keeps %v", files)
	}
}

func TestSweepNeedsNeitherDisplayNorCUPS(t *testing.T) {
	must(t, Machine{}.Sweep())
	t.Setenv("CUPS_SERVER", "print.example.org:631")
	if server := printServer(); !filepath.IsAbs(server) {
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
