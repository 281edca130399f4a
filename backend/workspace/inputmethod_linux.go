package workspace

import (
	"os"
	"os/exec"
	"path/filepath"

	"golang.org/x/sys/unix"

	"carrel/internal/pinyin"
)

// keyboardDir is where [pinyin.Folder] shows inside the sandbox.
const keyboardDir = "/run/carrel/keyboard"

func (p *plan) addInputMethod(m Machine) {
	method, installed := pinyin.Installed()
	if !installed || m.Sockets == "" {
		return
	}
	shared := filepath.Join(m.Sockets, pinyin.Folder)
	if os.MkdirAll(shared, 0o700) == nil && p.mount("--ro-bind", shared, keyboardDir) {
		// Programs type as usual until the method appears, and again when it goes.
		p.env = append(p.env, "GTK_IM_MODULE="+method.Module, "QT_IM_MODULE="+method.Module, "XMODIFIERS=@im="+method.Module,
			"IBUS_ADDRESS_FILE="+runtimeDir+"/ibus")
	}
}

// followInputMethod runs the input method whenever the patron has chosen it. Without one, it returns at once.
func (in *Inside) followInputMethod() {
	if _, err := os.Stat(keyboardDir); err != nil {
		return
	}
	fd, err := unix.InotifyInit1(unix.IN_CLOEXEC | unix.IN_NONBLOCK)
	if err != nil {
		return
	}
	changes := os.NewFile(uintptr(fd), keyboardDir)
	defer changes.Close()
	_, err = unix.InotifyAddWatch(fd, keyboardDir, unix.IN_CREATE|unix.IN_DELETE)
	stop := func() {}
	for events := make([]byte, 4096); err == nil; _, err = changes.Read(events) {
		stop()
		stop = func() {}
		if _, err := os.Stat(filepath.Join(keyboardDir, pinyin.Chosen)); err == nil {
			stop = in.startInputMethod()
		}
	}
}

// startInputMethod fails quietly: the keys then type Latin letters.
func (in *Inside) startInputMethod() (stop func()) {
	method, installed := pinyin.Installed()
	if !installed {
		return func() {}
	}
	_ = os.RemoveAll(pinyin.ConfigDir)
	for name, content := range method.Config {
		path := filepath.Join(pinyin.ConfigDir, name)
		_ = os.MkdirAll(filepath.Dir(path), 0o700)
		_ = os.WriteFile(path, []byte(content), 0o600)
	}
	command := demoted(method.Command)
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Env = append(os.Environ(), "XDG_CONFIG_HOME="+pinyin.ConfigDir)
	cmd.SysProcAttr = &unix.SysProcAttr{Setsid: true}
	exited, err := in.start(method.Name, cmd)
	if err != nil {
		return func() {}
	}
	in.inputMethod.Store(int32(cmd.Process.Pid))
	return func() {
		_ = cmd.Process.Kill()
		<-exited //nolint:errcheck // it says only that the method was killed
		list, _ := listProcesses(os.DirFS("/proc"))
		for _, p := range list {
			if in.isInputMethod(p) {
				_ = unix.Kill(p.pid, unix.SIGKILL)
			}
		}
	}
}

// isInputMethod recognises the helpers that the method has started too.
func (in *Inside) isInputMethod(p process) bool {
	session, _ := unix.Getsid(p.pid)
	return session > 0 && session == int(in.inputMethod.Load())
}
