// Package cupstest gives a test a real print server of its own.
package cupstest

import (
	"errors"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// A Server has one queue at first, its default, which takes jobs and never prints them.
type Server struct {
	Spool string // the folder of its jobs
	t     *testing.T
}

// Start starts a server, and points CUPS' clients at it until the test ends.
func Start(t *testing.T) Server {
	t.Helper()
	dir, err := os.MkdirTemp("", "cups") // short, for the socket
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	for _, name := range []string{"spool", "cache", "state"} {
		err = errors.Join(err, os.Mkdir(filepath.Join(dir, name), 0o700))
	}
	for name, text := range map[string]string{
		"cupsd.conf": "Listen @/socket\nBrowsing No\n<Policy default>\nJobPrivateValues default\n" +
			"<Limit Cancel-Job Purge-Jobs Send-Document Set-Job-Attributes>\nRequire user @OWNER\n</Limit>\n<Limit All>\nOrder deny,allow\n</Limit>\n</Policy>\n",
		"cups-files.conf": "ServerRoot @/\nServerBin @/\nRequestRoot @/spool\nTempDir @/spool\nCacheDir @/cache\nStateDir @/state\n" +
			"AccessLog @/log\nErrorLog @/log\nPageLog @/log\nPrintcap @/printcap\n",
		"printers.conf": "<DefaultPrinter front-desk>\nDeviceURI file:///dev/null\nState Stopped\nAccepting Yes\n</DefaultPrinter>\n",
	} {
		err = errors.Join(err, os.WriteFile(filepath.Join(dir, name), []byte(strings.ReplaceAll(text, "@/", dir+"/")), 0o600))
	}
	t.Setenv("PATH", os.Getenv("PATH")+":/usr/sbin")
	t.Setenv("CUPS_SERVER", dir+"/socket")
	server := exec.Command("cupsd", "-f", "-c", dir+"/cupsd.conf", "-s", dir+"/cups-files.conf")
	if err := errors.Join(err, server.Start()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = server.Process.Kill(), server.Wait() })

	for limit := time.Now().Add(20 * time.Second); ; time.Sleep(10 * time.Millisecond) {
		if conn, err := net.Dial("unix", dir+"/socket"); err == nil {
			_ = conn.Close()
			return Server{dir + "/spool", t}
		} else if time.Now().After(limit) {
			t.Fatalf("CUPS has not started: %v", err)
		}
	}
}

// Run runs one of CUPS' clients, which must succeed, and returns what it printed.
func (s Server) Run(client string, args ...string) string {
	s.t.Helper()
	output, err := exec.Command(client, args...).CombinedOutput()
	if err != nil {
		s.t.Fatalf("%s %q: %v: %s", client, args, err, output)
	}
	return string(output)
}
