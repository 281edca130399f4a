package workspace

import (
	"errors"
	"fmt"
	"net/rpc"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sys/unix"
)

// Inside is what [Serve] offers the kiosk. It and [Furniture] are exported only for net/rpc.
type Inside struct {
	confined chan func() // runs on the thread whose children are confined
	video    *screenSaver
	launched chan struct{} // wakes the watchdog
	evicted  chan struct{} // one for each process that was ended for want of memory
	look     atomic.Pointer[Look]

	inputMethod atomic.Int32 // its first process, which leads a session

	// Set by Furnish.
	busPID    int
	furnished *fileList
}

// Furniture is what a new sandbox is given.
type Furniture struct {
	Template string // as seen from inside, or ""
	Cookies  []byte // an Xauthority file
	Memory   int64  // the limit, in bytes
	Openers  []Opener
}

// Serve runs inside a sandbox and starts its programs. It returns, which ends
// the sandbox, when the kiosk hangs up.
func Serve() error {
	if self, _ := os.Executable(); self != ownBinary {
		return errors.New("this command is for the kiosk's own use")
	}
	// Programs get neither the link nor this process's memory.
	unix.CloseOnExec(linkFD)
	if err := unix.Prctl(unix.PR_SET_DUMPABLE, 0, 0, 0, 0); err != nil {
		return err
	}
	runtime.LockOSThread()
	if canScopeSockets() {
		if err := scopeSockets(); err != nil {
			return err
		}
	}

	in := &Inside{confined: make(chan func()), video: newScreenSaver(), launched: make(chan struct{}, 1), evicted: make(chan struct{}, 64)}
	in.look.Store(new(Look))
	server := rpc.NewServer()
	if err := server.Register(in); err != nil {
		return err
	}
	link := &hangUp{File: os.NewFile(linkFD, "link"), done: make(chan struct{})}
	go server.ServeConn(link)
	for {
		select {
		case job := <-in.confined:
			job()
		case <-link.done:
			return nil
		}
	}
}

// A hangUp tells of the end of a connection at once, where net/rpc waits for the calls in progress.
type hangUp struct {
	*os.File
	done chan struct{}
}

func (h *hangUp) Read(p []byte) (int, error) {
	n, err := h.File.Read(p)
	if err != nil {
		close(h.done)
		select {} // the process is about to exit
	}
	return n, nil
}

// Furnish fills the home and starts the session's bus. It comes before any Launch.
func (in *Inside) Furnish(f Furniture, _ *bool) error {
	if err := os.Mkdir(runtimeDir, 0o700); err != nil {
		return err
	}
	if err := os.WriteFile(cookieFile, f.Cookies, 0o600); err != nil {
		return err
	}
	if err := copyTemplate(f.Template, patronHome); err != nil {
		return err
	}
	profile, err := firefoxProfile(patronHome) // for a Firefox that a script starts
	if err != nil {
		return err
	}
	_ = copyWarmParts(warmDir, patronHome, profile) // without them Firefox is only slower
	if err := errors.Join(linkLocales(), addHomeDefaults(patronHome)); err != nil {
		return err
	}
	in.furnished = new(listFiles(patronHome, "/tmp"))
	bus, err := in.startBus()
	if err != nil {
		return fmt.Errorf("start the session's bus: %w", err)
	}
	go in.followInputMethod()
	go in.watchMemory(f.Memory)
	return errors.Join(in.video.serve(bus), in.serveOpeners(bus, f.Openers))
}

// Contents says what would be lost with the sandbox.
func (in *Inside) Contents(_ bool, contents *Contents) error {
	programs, err := in.programs()
	*contents = Contents{Programs: len(programs) > 0, Files: in.furnished.outdated()}
	return err
}

// Freeze stops every other process. [Serve] runs only in a sandbox, from which no others can be seen.
func (*Inside) Freeze(bool, *bool) error { return unix.Kill(-1, unix.SIGSTOP) }

// programs leaves out bubblewrap's first process, this one, the bus and the input method.
func (in *Inside) programs() ([]process, error) {
	living, err := listProcesses(os.DirFS("/proc"), 1, os.Getpid(), in.busPID)
	return slices.DeleteFunc(living, in.isInputMethod), err
}

// AwaitVideo returns once it is no longer as the caller knows it whether a video plays.
func (in *Inside) AwaitVideo(known bool, playing *bool) error {
	for in.video.playing() == known {
		<-in.video.changed
	}
	*playing = !known
	return nil
}

func (in *Inside) start(name string, cmd *exec.Cmd) (<-chan error, error) {
	started, exited := make(chan error), make(chan error, 1)
	in.confined <- func() {
		wait, err := startWatched(name, cmd)
		if err == nil {
			go func() { exited <- wait() }()
		}
		started <- err
	}
	return exited, <-started
}
