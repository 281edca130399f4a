package child

import (
	"os"
	"os/exec"
	"slices"
)

// Home is the only folder that a confined program can write to. It is in memory.
const Home = "/tmp"

// Confined returns a command that sees the machine's programs and configuration,
// and nothing else: no network, display, bus, device or variable, and no file of
// the account's. The options are bubblewrap's, and add to that.
func Confined(options []string, command ...string) *exec.Cmd {
	args := []string{
		"--unshare-all", "--cap-drop", "ALL", "--die-with-parent",
		"--proc", "/proc", "--dev", "/dev", "--size", "67108864", "--perms", "0700", "--tmpfs", Home, "--chdir", Home,
	}
	for _, dir := range []string{"/usr", "/bin", "/lib", "/lib64", "/etc", "/var/cache/fontconfig"} {
		args = append(args, "--ro-bind-try", dir, dir)
	}
	cmd := exec.Command("bwrap", slices.Concat(args, options, []string{"--remount-ro", "/dev", "--remount-ro", "/", "--"}, command)...)
	cmd.Env = []string{"PATH=" + os.Getenv("PATH"), "HOME=" + Home, "XDG_RUNTIME_DIR=" + Home, "LANG=C.UTF-8"}
	return cmd
}
