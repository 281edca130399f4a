package guard

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"time"
)

const successorPatience = 3 * time.Second

// StartSuccessor runs this program again with args, as a new guard that
// outlives the caller. It returns once that guard has called [Announce],
// so that a window without a guard can hold the screen until then.
func StartSuccessor(args ...string) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	cmd := exec.Command(self, args...)
	cmd.Stderr, cmd.Env = os.Stderr, environment
	out, err := cmd.StdoutPipe()
	if err != nil {
		return err
	}
	if err := cmd.Start(); err != nil {
		return err
	}
	late := time.AfterFunc(successorPatience, func() { _ = out.Close() })
	defer late.Stop()
	if _, err := bufio.NewReader(out).ReadString('\n'); err != nil {
		return fmt.Errorf("the new guard has not covered the screen: %w", err)
	}
	return nil
}

// environment is as this process found it, before the toolkit was tuned.
var environment = os.Environ()

// Announce tells the caller of [StartSuccessor] that the screen is covered.
func Announce() {
	if out, err := takeStdout(); err == nil {
		_, _ = out.WriteString("covered\n") // the window may not have waited
		_ = out.Close()
	}
}
