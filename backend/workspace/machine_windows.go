package workspace

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/windows"

	"carrel/backend/job"
)

// Sweep removes the profiles that no running kiosk is using, empties the
// clipboard, and cancels this user's print jobs.
func (m Machine) Sweep() error {
	err := errors.Join(sweepProfiles(), emptyClipboard())
	if m.Borrowed {
		return err
	}
	return errors.Join(err, cancelPrintJobs())
}

// Run gives command to cmd.exe. If ctx ends first, it ends all that the command
// has started. What a finished command leaves running stays.
func (Machine) Run(ctx context.Context, command string, env ...string) error {
	system, err := windows.GetSystemDirectory()
	if err != nil {
		return fmt.Errorf("find cmd.exe: %w", err)
	}
	family, err := job.New()
	if err != nil {
		return err
	}
	defer family.Close()

	var output lastWords
	cmd := exec.CommandContext(ctx, filepath.Join(system, "cmd.exe"))
	// cmd.exe has its own rules for quotes: with /s it takes off the outer pair and leaves the rest.
	cmd.SysProcAttr = &syscall.SysProcAttr{CmdLine: `cmd.exe /d /s /c "` + command + `"`, CreationFlags: windows.CREATE_NO_WINDOW}
	cmd.Env = append(os.Environ(), env...)
	cmd.Stdout, cmd.Stderr = &output, &output
	cmd.WaitDelay = time.Second // for what stays, and holds the output open
	if err := family.Start(cmd); err != nil {
		return err
	}
	switch err := cmd.Wait(); {
	case err == nil || errors.Is(err, exec.ErrWaitDelay):
		return nil
	case ctx.Err() != nil:
		return errors.Join(ctx.Err(), family.End())
	case output.String() == "":
		return err
	default:
		return fmt.Errorf("%w: %s", err, output.String())
	}
}

// lastWords keeps the end of a command's output.
type lastWords []byte

func (w *lastWords) Write(p []byte) (int, error) {
	const most = 300
	*w = append(*w, p...)
	*w = (*w)[max(0, len(*w)-most):]
	return len(p), nil
}

func (w *lastWords) String() string {
	return strings.Join(strings.Fields(strings.ToValidUTF8(string(*w), "?")), " ")
}

// Serve fails: a space on Windows has no process of its own.
func Serve() error {
	return fmt.Errorf("%w: the sandbox command is for Linux", errors.ErrUnsupported)
}
