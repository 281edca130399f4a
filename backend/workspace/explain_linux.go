package workspace

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"
)

// checkTools refuses a machine on which the sandbox could not keep its promises.
func checkTools() error {
	for _, tool := range [][2]string{{"bwrap", "bubblewrap"}, {"dbus-daemon", "dbus"}, {"nice", "coreutils"}, {"prlimit", "util-linux"}} {
		if _, err := exec.LookPath(tool[0]); err != nil {
			return fmt.Errorf("%s is not installed: install the package %s", tool[0], tool[1])
		}
	}
	if strings.Contains(os.Getenv("DBUS_SESSION_BUS_ADDRESS"), "abstract=") && !canScopeSockets() {
		return errors.New("the desktop's session bus is on an abstract socket, through which programs could reach the keyring: " +
			"install dbus-user-session and log in again, or use Linux 6.12 or later with Landlock")
	}
	return nil
}

// explain prefers what bwrap said as it exited to the symptom, and adds the fix if one is known.
func explain(exited <-chan error, symptom error) error {
	var cause error
	select {
	case cause = <-exited:
	case <-time.After(killPatience):
	}
	cause = cmp.Or(cause, symptom)
	restricted, _ := os.ReadFile("/proc/sys/kernel/apparmor_restrict_unprivileged_userns")
	if fix := fixFor(cause.Error(), strings.HasPrefix(string(restricted), "1")); fix != "" {
		return fmt.Errorf("%w: %s", cause, fix)
	}
	return cause
}

func fixFor(message string, appArmor bool) string {
	refused := strings.Contains(message, "namespace") || strings.Contains(message, "uid map")
	switch {
	case strings.Contains(message, "Unknown option"):
		return "install bubblewrap 0.7 or later"
	case refused && appArmor:
		return "AppArmor forbids user namespaces: give /usr/bin/bwrap a profile with the rule \"userns,\""
	case refused:
		return "user namespaces are off: set kernel.unprivileged_userns_clone to 1, and user.max_user_namespaces above 0, with sysctl"
	}
	return ""
}
