package workspace

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"golang.org/x/sys/unix"
)

// firstMoments is how long a program must last to count as started.
const firstMoments = time.Second

// Launch starts a program, and waits out its first moments. What it prints later never leaves the sandbox.
func (in *Inside) Launch(command []string, _ *bool) error {
	exited, err := in.launch(command)
	if err != nil {
		return err
	}
	select {
	case err = <-exited:
	case <-time.After(firstMoments):
	}
	return err
}

func (in *Inside) launch(command []string) (exited <-chan error, err error) {
	awaitSound()
	if _, err := exec.LookPath(command[0]); err != nil {
		return nil, fmt.Errorf("%s is not a program that the sandbox can see: install it under /usr or /opt, and not as a Snap or Flatpak", command[0])
	}
	name, look := filepath.Base(command[0]), in.look.Load()
	if command, err = withProfile(look.flags(command), patronHome); err != nil {
		return nil, err
	}
	command, filter, err := confineFileManager(command)
	if err != nil {
		return nil, err
	}
	command = demoted(command)
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Env = append(os.Environ(), look.environment(os.Getenv)...)
	cmd.SysProcAttr = &unix.SysProcAttr{Setsid: true} // a script's `kill 0` must not end the sandbox
	if filter != nil {
		defer filter.Close()
		cmd.ExtraFiles = []*os.File{filter}
	}
	if exited, err = in.start(name, cmd); err != nil {
		return nil, err
	}
	select {
	case in.launched <- struct{}{}:
	default:
	}
	return exited, nil
}
