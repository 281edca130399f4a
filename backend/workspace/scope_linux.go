package workspace

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"slices"
	"strings"
	"time"
)

const (
	scopePrefix = "carrel-workspace-"
	// scopePatience is how long a program's start waits for a systemd that does not answer.
	scopePatience = 10 * time.Second
	// helperTasks is room for the sandbox's own threads while the programs have all of theirs.
	helperTasks = 256
	// keepScope stops systemd from ending every program when the kernel has ended one.
	keepScope = "--property=OOMPolicy=continue"
)

// runInScope runs bubblewrap in a cgroup of the account's systemd, which ends with it.
func runInScope(p plan) (*sandbox, <-chan error, error) {
	runtime := os.Getenv("XDG_RUNTIME_DIR")
	if _, err := os.Stat(runtime + "/systemd/private"); runtime == "" || err != nil {
		return nil, nil, errors.New("systemd runs no manager for this account")
	}
	args := []string{
		"--user", "--scope", "--quiet", "--collect", "--unit=" + scopePrefix + rand.Text(), "--description=Carrel workspace",
		fmt.Sprintf("--property=MemoryMax=%d", p.limits.Memory), "--property=MemorySwapMax=0",
		fmt.Sprintf("--property=TasksMax=%d", mostTasks+helperTasks), "--property=CPUWeight=20",
	}
	run := func(more ...string) (*sandbox, <-chan error, error) {
		cmd := exec.Command("systemd-run", slices.Concat(args, more, []string{"--", "bwrap"}, p.args)...)
		// It finds the manager by this folder. It must not be told of the kiosk's bus, which has none.
		cmd.Env = append(slices.Clone(p.env), "XDG_RUNTIME_DIR="+runtime)
		return p.runBubblewrap(cmd, scopePatience)
	}
	box, exited, err := run(keepScope)
	if err != nil && strings.Contains(err.Error(), "OOMPolicy") {
		return run() // a systemd that lacks the setting leaves scopes alone
	}
	return box, exited, err
}

// scopeOf returns the folder under root of the cgroup that runInScope made for a process, or "".
func scopeOf(root fs.FS, pid int) string {
	groups, _ := fs.ReadFile(root, fmt.Sprintf("proc/%d/cgroup", pid))
	for line := range strings.Lines(string(groups)) {
		if group, unified := strings.CutPrefix(strings.TrimSpace(line), "0::/"); unified && fs.ValidPath(group) && strings.HasPrefix(path.Base(group), scopePrefix) {
			return "sys/fs/cgroup/" + group
		}
	}
	return ""
}

// withScope adds what the kernel enforces in a scope. systemd accepts limits that it was not given the controllers for.
func (l Limits) withScope(root fs.FS, scope string) Limits {
	var have, lack []string
	for _, file := range []string{"memory.max", "pids.max", "cpu.weight"} {
		controller, _, _ := strings.Cut(file, ".")
		if value, _ := fs.ReadFile(root, scope+"/"+file); figure(string(value), "") > 0 {
			have = append(have, controller)
		} else {
			lack = append(lack, controller)
		}
	}
	if slices.Contains(have, "pids") {
		l.Tasks = mostTasks
	}
	if l.Cgroup = strings.Join(have, ", "); lack != nil {
		l.Shortfall = "the account's systemd has no cgroup controller for " + strings.Join(lack, ", ")
	}
	return l
}
