package guard

import (
	"log/slog"
	"os/exec"
	"sync"

	"carrel/backend/job"
)

// startFamily starts cmd in a job, which everything that it starts will join.
// The job does not kill on close: a window whose guard has died must live to
// start a successor, and that successor is in the job too.
func startFamily(cmd *exec.Cmd) (family, error) {
	members, err := job.New()
	if err != nil {
		return family{}, err
	}
	if err := members.Start(cmd); err != nil {
		members.Close()
		return family{}, err
	}
	return family{end: sync.OnceFunc(func() {
		defer members.Close()
		if err := members.End(); err != nil {
			slog.Error("end the window's processes", "err", err)
		}
	})}, nil
}

// busy is never known on Windows, so a slow process counts as hung.
func busy(...int) bool { return false }
