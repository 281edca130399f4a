package install

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
)

// mostOutput bounds what a session adds to ~/.xsession-errors, which LightDM begins afresh each time.
const mostOutput = 1 << 20

// RunSession runs the keyring, Openbox and the kiosk, until ctx is done or one of
// them ends; the keyring alone is started again. It returns nil only after Exit in the staff area.
func RunSession(ctx context.Context) error {
	if err := os.Remove(exitNote); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	said, output, err := os.Pipe()
	if err := errors.Join(err, os.Setenv(exitVariable, exitNote)); err != nil {
		return err
	}
	defer output.Close()
	go copyBounded(os.Stderr, said)

	c := newCrew(home, output)
	defer c.stop()
	if err := c.startKeyring(sessionBus); err != nil {
		return fmt.Errorf("start the keyring: %w", err)
	}
	// Openbox takes its place before it can manage windows; --startup runs after.
	managing := c.scratch + "/managing"
	_ = os.Remove(managing) // of a session that was killed
	if err := c.start(exec.Command("openbox", "--sm-disable", "--config-file", "/usr/share/carrel/openbox.xml", "--startup", "touch "+managing)); err != nil {
		return err
	}
	if err := c.await("Openbox", func() bool { return exists(managing) }); err != nil {
		return err
	}
	if err := c.start(exec.Command("/usr/bin/carrel", "run", "--data-dir", DataDir)); err != nil {
		return err
	}
	// There is no desktop to mount USB sticks. Nothing may open a window for one.
	if err := c.startExtra(exec.Command("udiskie", "--no-config", "--quiet", "--automount",
		"--no-notify", "--no-tray", "--no-file-manager", "--no-password-prompt")); err != nil {
		fmt.Fprintf(output, "USB sticks will not be mounted: %v: run `sudo carrel kiosk enable` again\n", err)
	}
	select {
	case err = <-c.ended:
	case <-ctx.Done():
		err = context.Cause(ctx)
	}
	if exists(exitNote) {
		return nil
	}
	return err
}

// copyBounded reads to the end whatever becomes of w, so that no program blocks on its output.
func copyBounded(w io.Writer, r io.Reader) {
	_, _ = io.CopyN(w, r, mostOutput)
	_, _ = io.Copy(io.Discard, r)
}

func exists(path string) bool { return Machine{Root: "/"}.has(path) }
