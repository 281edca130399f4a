package workspace

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"sync"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"

	"carrel/backend/job"
)

// firstMoments is how long Launch watches a program for a failure.
const firstMoments = time.Second

// space is a job that dies with this process, and a throwaway profile.
type space struct {
	config  Config
	profile *profile

	changing sync.Mutex   // held while a program starts, and throughout Close
	mu       sync.RWMutex // held, with changing, only to let go of the job
	job      *job.Job     // nil once its programs are gone
}

var _ Inspector = (*space)(nil)

// Open prepares a space. Windows has no limit for a folder, so it ignores [Config.Size].
// It ignores [Config.Memory] too: a job's limit fails whichever program asks next, be that the editor.
func (Machine) Open(config Config) (Space, error) {
	programs, err := job.New()
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrSandbox, err)
	}
	s := &space{config: config, job: &programs}
	if err = programs.KillOnClose(); err == nil {
		s.profile, err = newProfile(config.Template)
	}
	if err != nil {
		programs.Close()
		return nil, fmt.Errorf("%w: %w", ErrSandbox, err)
	}
	return s, nil
}

func (s *space) Launch(p Program) error {
	command, err := commandFor(p, s.config.Browser, Installed)
	if err != nil {
		return err
	}
	cmd, err := s.start(command)
	if err != nil {
		return fmt.Errorf("start %s: %w", command[0], err)
	}
	exited := make(chan error, 1)
	go func() { exited <- cmd.Wait() }()
	select {
	case err := <-exited:
		if err != nil {
			return fmt.Errorf("%s stopped at once: %w", command[0], err)
		}
	case <-time.After(firstMoments):
	}
	return nil
}

func (s *space) start(command []string) (*exec.Cmd, error) {
	s.changing.Lock()
	defer s.changing.Unlock()
	if s.job == nil {
		return nil, errors.New("the session has ended")
	}
	command, err := s.profile.adapt(command)
	if err != nil {
		return nil, err
	}
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir, cmd.Env = s.profile.home, append(os.Environ(), s.profile.environment()...)
	cmd.SysProcAttr = &windows.SysProcAttr{CreationFlags: windows.BELOW_NORMAL_PRIORITY_CLASS} // which its children inherit
	return cmd, s.job.Start(cmd)
}

func (s *space) Owns(pid int) bool {
	s.mu.RLock()
	defer s.mu.RUnlock()
	return s.job != nil && s.job.Holds(pid)
}

func (s *space) Contents() (Contents, error) {
	files := s.profile.furnished.outdated()
	s.mu.RLock()
	defer s.mu.RUnlock()
	return Contents{Programs: s.job != nil && !s.job.Empty(), Files: files}, nil
}

// Evictions is 0: Windows ends nothing for its size.
func (s *space) Evictions() int { return 0 }

// Playing goes by requests to keep the display on, which browsers make for a video.
// Windows does not tell an ordinary user whose request it is.
func (s *space) Playing() bool {
	s.mu.RLock()
	defer s.mu.RUnlock()
	return s.job != nil && (s.config.WholeDesktop || !s.job.Empty()) && displayRequired()
}

func displayRequired() bool {
	const systemExecutionState, esDisplayRequired = 16, 2
	var state uint32
	status, _, _ := callNtPowerInformation.Call(systemExecutionState, 0, 0, uintptr(unsafe.Pointer(&state)), unsafe.Sizeof(state))
	return uint32(status) == 0 && state&esDisplayRequired != 0
}

func (s *space) Close() error {
	s.changing.Lock()
	defer s.changing.Unlock()
	if s.job != nil {
		if err := s.job.End(); err != nil {
			return fmt.Errorf("end the patron's programs: %w", err)
		}
		s.mu.Lock()
		s.job.Close()
		s.job = nil
		s.mu.Unlock()
	}
	return s.profile.remove()
}
