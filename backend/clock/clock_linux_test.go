package clock

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"
)

// A time namespace moves the boot clock alone, exactly as a suspend does.
func TestNowCountsSuspend(t *testing.T) {
	if os.Getenv("CLOCK_TEST_CHILD") != "" {
		fmt.Println(Now())
		return
	}
	before := Now()
	child := exec.CommandContext(t.Context(), "unshare", "--user", "--map-root-user", "--time", "--boottime", "86400",
		"--fork", os.Args[0], "-test.run=^TestNowCountsSuspend$")
	child.Env = append(os.Environ(), "CLOCK_TEST_CHILD=1")
	out, err := child.Output()
	if err != nil {
		t.Skipf("this machine gives no time namespace: %v", err)
	}
	after, err := time.ParseDuration(strings.Fields(string(out))[0])
	if err != nil || after-before < 24*time.Hour {
		t.Fatalf("a day asleep moved the clock by %v (%v)", after-before, err)
	}
}
