package workspace

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

const printPatience = 5 * time.Second

// Sweep empties the clipboard and the selections, and removes this account's print jobs.
func (Machine) Sweep() error {
	var errs []error
	if err := clearSelections(); err != nil {
		errs = append(errs, fmt.Errorf("empty the clipboard: %w", err))
	}
	if err := purgePrintJobs(); err != nil {
		errs = append(errs, fmt.Errorf("remove the print jobs: %w: check that CUPS answers, and lets this account cancel its own jobs", err))
	}
	return errors.Join(errs...)
}

func clearSelections() error {
	display := os.Getenv("DISPLAY")
	if local := localDisplay.FindStringSubmatch(display); display == "" || local != nil && realPath(displaySockets+local[1]) == "" {
		return nil
	}
	x, err := xgb.NewConn()
	if err != nil {
		return err
	}
	defer x.Close()
	const name = "CLIPBOARD"
	clipboard, err := xproto.InternAtom(x, false, uint16(len(name)), name).Reply()
	if err != nil {
		return err
	}
	for _, selection := range []xproto.Atom{clipboard.Atom, xproto.AtomPrimary, xproto.AtomSecondary} {
		err = errors.Join(err, xproto.SetSelectionOwnerChecked(x, xproto.WindowNone, selection, xproto.TimeCurrentTime).Check())
	}
	for buffer := xproto.Atom(xproto.AtomCutBuffer0); buffer <= xproto.AtomCutBuffer7; buffer++ {
		err = errors.Join(err, xproto.DeletePropertyChecked(x, xproto.Setup(x).Roots[0].Root, buffer).Check())
	}
	return err
}

// printServer returns the socket or the address of this machine's CUPS. A remote
// one is never swept: other terminals may print there under the same account name.
func printServer() string {
	server := os.Getenv("CUPS_SERVER")
	host, _, _ := net.SplitHostPort(server)
	if filepath.IsAbs(server) || host == "localhost" || net.ParseIP(host).IsLoopback() {
		return server
	}
	return "/run/cups/cups.sock"
}

// printing reports whether CUPS is installed and running.
func printing(server string) bool {
	if _, err := exec.LookPath("lpstat"); err != nil {
		return false
	}
	network := "tcp"
	if filepath.IsAbs(server) {
		network = "unix"
	}
	conn, err := net.DialTimeout(network, server, printPatience)
	return err == nil && conn.Close() == nil
}

// purgePrintJobs takes finished jobs too, as their titles and files are kept.
// It names each job, because purging a whole queue is for administrators.
func purgePrintJobs() error {
	server := printServer()
	if !printing(server) {
		return nil
	}
	account, err := user.Current()
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(context.Background(), printPatience)
	defer cancel()
	cups := func(tool string, args ...string) (string, error) {
		cmd := exec.CommandContext(ctx, tool, append([]string{"-h", server}, args...)...)
		var complaint tail
		cmd.Stderr = &complaint
		cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true} // no terminal to ask for a password at
		output, err := cmd.Output()
		if err != nil {
			err = fmt.Errorf("%s: %w: %s", tool, err, &complaint)
		}
		return string(output), err
	}
	var refusal error
	for ; ; time.Sleep(50 * time.Millisecond) { // a job that is printing takes a moment to stop
		list, err := cups("lpstat", "-W", "all", "-u", account.Username)
		if err != nil {
			return cmp.Or(refusal, err)
		}
		var jobs []string
		for line := range strings.Lines(list) { // "printer-12 account size date"
			job, _, _ := strings.Cut(line, " ")
			jobs = append(jobs, job[strings.LastIndex(job, "-")+1:])
		}
		if len(jobs) == 0 {
			return nil
		}
		_, refusal = cups("cancel", append([]string{"-x"}, jobs...)...)
	}
}
