// Package job keeps a Windows process together with all that it starts, so that
// they can be ended as one. Jobs nest. Start with [New].
package job

import (
	"errors"
	"fmt"
	"os/exec"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

// endPatience bounds the wait for a killed process that is stuck in a driver.
const endPatience = 5 * time.Second

// The wrappers in x/sys take their buffers as a uintptr, which does not keep them in place.
var (
	kernel32       = windows.NewLazySystemDLL("kernel32.dll")
	queryJob       = kernel32.NewProc("QueryInformationJobObject")
	setJob         = kernel32.NewProc("SetInformationJobObject")
	isProcessInJob = kernel32.NewProc("IsProcessInJob")
)

// A Job is a job object. No process can leave it.
type Job struct{ handle windows.Handle }

// New returns an empty job, whose processes outlive both Close and the caller.
func New() (Job, error) {
	handle, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return Job{}, fmt.Errorf("create a job: %w", err)
	}
	return Job{handle}, nil
}

// KillOnClose makes the job's processes end at Close, or when the caller dies.
func (j Job) KillOnClose() error {
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	ok, _, err := setJob.Call(uintptr(j.handle), windows.JobObjectExtendedLimitInformation, uintptr(unsafe.Pointer(&limits)), unsafe.Sizeof(limits))
	if ok == 0 {
		return fmt.Errorf("make a job kill on close: %w", err)
	}
	return nil
}

// Start starts cmd, which joins the job before it runs.
func (j Job) Start(cmd *exec.Cmd) error {
	if cmd.SysProcAttr == nil {
		cmd.SysProcAttr = new(syscall.SysProcAttr)
	}
	cmd.SysProcAttr.CreationFlags |= windows.CREATE_SUSPENDED
	if err := cmd.Start(); err != nil {
		return err
	}
	var joinErr error
	err := cmd.Process.WithHandle(func(process uintptr) {
		joinErr = windows.AssignProcessToJobObject(j.handle, windows.Handle(process))
	})
	if err = errors.Join(err, joinErr); err == nil {
		err = resume(uint32(cmd.Process.Pid))
	}
	if err != nil {
		_ = cmd.Process.Kill()
		_ = cmd.Wait()
		return fmt.Errorf("start a process in its job: %w", err)
	}
	return nil
}

// Holds reports whether a process is in the job.
func (j Job) Holds(pid int) bool {
	process, err := windows.OpenProcess(windows.PROCESS_QUERY_INFORMATION, false, uint32(pid))
	if err != nil {
		return false
	}
	defer windows.Close(process)
	var inside int32
	ok, _, _ := isProcessInJob.Call(uintptr(process), uintptr(j.handle), uintptr(unsafe.Pointer(&inside)))
	return ok != 0 && inside != 0
}

// Empty reports whether the job is known to have no process.
func (j Job) Empty() bool {
	var accounts struct { // JOBOBJECT_BASIC_ACCOUNTING_INFORMATION
		_      [4]int64
		_      [2]uint32
		active uint32
		_      uint32
	}
	ok, _, _ := queryJob.Call(uintptr(j.handle), windows.JobObjectBasicAccountingInformation, uintptr(unsafe.Pointer(&accounts)), unsafe.Sizeof(accounts), 0)
	return ok != 0 && accounts.active == 0
}

// End kills the job's processes, and returns nil once they are gone.
// It polls, because a job that has been emptied is not signalled.
func (j Job) End() error {
	err := windows.TerminateJobObject(j.handle, 1)
	for start := time.Now(); !j.Empty(); time.Sleep(5 * time.Millisecond) {
		if time.Since(start) > endPatience {
			return errors.Join(errors.New("some processes will not end: restart the computer"), err)
		}
	}
	return nil
}

// Close lets go of the job. Call it once.
func (j Job) Close() { windows.Close(j.handle) }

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
