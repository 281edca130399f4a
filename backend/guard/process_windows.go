package guard

import (
	"errors"
	"fmt"
	"log/slog"
	"os/exec"
	"sync"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

// endPatience bounds the wait for a killed process that is stuck in a driver.
const endPatience = 5 * time.Second

// startContained starts cmd in a job, which everything that it starts will join.
// The job does not kill on close: a window whose guard has died must live to
// start a successor, and that successor is in the job too.
func startContained(cmd *exec.Cmd) (endDescendants func(), err error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return nil, fmt.Errorf("create a job for the window: %w", err)
	}
	end := sync.OnceFunc(func() { endJob(job) })
	// Suspended, so that it can start nothing before it has joined.
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_SUSPENDED}
	if err := cmd.Start(); err != nil {
		end()
		return nil, err
	}
	var joinErr error
	err = cmd.Process.WithHandle(func(process uintptr) {
		joinErr = windows.AssignProcessToJobObject(job, windows.Handle(process))
	})
	if err = errors.Join(err, joinErr); err == nil {
		err = resume(uint32(cmd.Process.Pid))
	}
	if err != nil {
		_ = cmd.Process.Kill()
		_ = cmd.Wait()
		end()
		return nil, fmt.Errorf("start the window in its job: %w", err)
	}
	return end, nil
}

// resume looks for the process's threads, because os/exec does not keep the first one's handle.
func resume(pid uint32) error {
	snapshot, err := windows.CreateToolhelp32Snapshot(windows.TH32CS_SNAPTHREAD, 0)
	if err != nil {
		return err
	}
	defer windows.Close(snapshot)
	entry := windows.ThreadEntry32{Size: uint32(unsafe.Sizeof(windows.ThreadEntry32{}))}
	result := errors.New("the process has no thread")
	for more := windows.Thread32First(snapshot, &entry); more == nil; more = windows.Thread32Next(snapshot, &entry) {
		if entry.OwnerProcessID != pid {
			continue
		}
		thread, err := windows.OpenThread(windows.THREAD_SUSPEND_RESUME, false, entry.ThreadID)
		if err != nil {
			return err
		}
		_, result = windows.ResumeThread(thread)
		windows.Close(thread)
	}
	return result
}

// endJob polls, because a job that has been emptied is not signalled.
func endJob(job windows.Handle) {
	defer windows.Close(job)
	err := windows.TerminateJobObject(job, 1)
	for start := time.Now(); !empty(job); time.Sleep(5 * time.Millisecond) {
		if time.Since(start) > endPatience {
			slog.Error("some of the window's processes will not end", "err", err)
			return
		}
	}
}

// accounts is JOBOBJECT_BASIC_ACCOUNTING_INFORMATION.
type accounts struct {
	_      [4]int64
	_      [2]uint32
	active uint32
	_      uint32
}

func empty(job windows.Handle) bool {
	var a accounts
	result, _, _ := queryJob.Call(uintptr(job), windows.JobObjectBasicAccountingInformation, uintptr(unsafe.Pointer(&a)), unsafe.Sizeof(a), 0)
	return result != 0 && a.active == 0
}

// The wrapper in x/sys takes its buffer as a uintptr, which does not keep it in place.
var queryJob = windows.NewLazySystemDLL("kernel32.dll").NewProc("QueryInformationJobObject")
