package workspace

import (
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
	"golang.org/x/sys/windows/registry"

	"carrel/backend/job"
)

const roleArgument = "windows-role"

// The test binary plays the other programs. This is not TestMain, which all systems share.
func init() {
	if len(os.Args) != 4 || os.Args[1] != roleArgument {
		return
	}
	if err := playWindowsRole(os.Args[2], os.Args[3]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(3)
	}
	os.Exit(0)
}

func inRole(role, report string) Program {
	self, _ := os.Executable()
	return Program{Name: role, Command: []string{self, roleArgument, role, report}}
}

// playWindowsRole ends in a daemon, which holds a file open in TEMP and reports its id and environment.
func playWindowsRole(role, report string) error {
	switch role {
	case "kiosk":
		s, err := Machine{}.Open(Config{})
		if err == nil {
			err = s.Launch(inRole("launcher", report))
		}
		time.Sleep(time.Minute)
		return err
	case "launcher":
		command := inRole("daemon", report).Command
		return exec.Command(command[0], command[1:]...).Start()
	case "daemon":
		held, err := os.CreateTemp("", "")
		if err != nil {
			return err
		}
		defer held.Close()
		lines := []string{strconv.Itoa(os.Getpid()), os.Getenv("USERPROFILE"), os.Getenv("APPDATA"), os.Getenv("LOCALAPPDATA"), held.Name(), "end"}
		err = os.WriteFile(report, []byte(strings.Join(lines, "\n")), 0o600)
		time.Sleep(time.Minute)
		return err
	}
	return errors.New("no such role")
}

type daemon struct {
	pid     int
	process windows.Handle
	home    string
	paths   []string
}

func awaitDaemon(t *testing.T, report string) (d daemon) {
	t.Helper()
	var text []byte
	for start := time.Now(); !strings.HasSuffix(string(text), "\nend"); time.Sleep(10 * time.Millisecond) {
		if text, _ = os.ReadFile(report); time.Since(start) > 30*time.Second {
			t.Fatal("the daemon never reported")
		}
	}
	lines := strings.Split(string(text), "\n")
	d.pid, _ = strconv.Atoi(lines[0])
	d.home, d.paths = lines[1], lines[2:len(lines)-1]
	var err error
	if d.process, err = windows.OpenProcess(windows.SYNCHRONIZE|windows.PROCESS_TERMINATE, false, uint32(d.pid)); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = windows.TerminateProcess(d.process, 1)
		windows.Close(d.process)
	})
	return d
}

func (d daemon) wantGone(t *testing.T) {
	t.Helper()
	if event, _ := windows.WaitForSingleObject(d.process, 10_000); event != windows.WAIT_OBJECT_0 {
		t.Fatal("the daemon lives on")
	}
}

// isolate gives the test its own folder of profiles, and returns a path for a daemon's report.
func isolate(t *testing.T) (report string) {
	t.Helper()
	t.Setenv("LOCALAPPDATA", t.TempDir())
	return filepath.Join(t.TempDir(), "report")
}

func openSpace(t *testing.T, config Config) *space {
	t.Helper()
	s, err := Machine{}.Open(config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { s.Close() })
	return s.(*space)
}

func profilesLeft() []os.DirEntry {
	dir, _ := profilesDir()
	entries, _ := os.ReadDir(dir)
	return entries
}

func TestCloseEndsDaemonsAndRemovesTheProfile(t *testing.T) {
	report, template := isolate(t), t.TempDir()
	if err := os.WriteFile(filepath.Join(template, "welcome.txt"), []byte("hello"), 0o600); err != nil {
		t.Fatal(err)
	}
	s := openSpace(t, Config{Template: template})
	if err := s.Launch(inRole("launcher", report)); err != nil {
		t.Fatal(err)
	}
	d := awaitDaemon(t, report)
	if text, err := os.ReadFile(filepath.Join(d.home, "welcome.txt")); string(text) != "hello" {
		t.Errorf("the template's file holds %q: %v", text, err)
	}
	for _, path := range d.paths {
		if !strings.HasPrefix(path, s.profile.home+`\`) {
			t.Errorf("%s is outside the profile", path)
		}
	}
	if !s.Owns(d.pid) || s.Owns(os.Getpid()) {
		t.Errorf("owns the daemon = %v, owns the kiosk = %v", s.Owns(d.pid), s.Owns(os.Getpid()))
	}
	if err := s.Close(); err != nil {
		t.Fatal(err)
	}
	d.wantGone(t)
	if s.Launch(inRole("launcher", report)) == nil {
		t.Error("a closed space started a program")
	}
	if left := profilesLeft(); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}

func TestCloseFailsWhileAFileRemains(t *testing.T) {
	isolate(t)
	s := openSpace(t, Config{})
	held, err := os.Create(filepath.Join(s.profile.home, "letter.txt"))
	if err != nil {
		t.Fatal(err)
	}
	if s.Close() == nil || sweepProfiles() == nil {
		t.Error("a profile with an open file counted as gone")
	}
	held.Close()
	if err := s.Close(); err != nil || len(profilesLeft()) > 0 {
		t.Errorf("the second Close = %v, leaving %v", err, profilesLeft())
	}
}

func TestCrashEndsProgramsAndSweepTakesOnlyItsProfile(t *testing.T) {
	command := inRole("kiosk", isolate(t)).Command
	guards, err := job.New() // the window is in a job already
	if err != nil {
		t.Fatal(err)
	}
	defer guards.Close()
	kiosk := exec.Command(command[0], command[1:]...)
	if err := guards.Start(kiosk); err != nil {
		t.Fatal(err)
	}
	d := awaitDaemon(t, command[3])
	if err := kiosk.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	_ = kiosk.Wait()
	d.wantGone(t)

	living := openSpace(t, Config{})
	if err := sweepProfiles(); err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat(d.home); err == nil {
		t.Error("the leftover is still there")
	}
	if _, err := os.Stat(living.profile.home); err != nil {
		t.Errorf("a profile in use was swept: %v", err)
	}
}

func TestOpenAndLaunchSayWhatIsMissing(t *testing.T) {
	missing := isolate(t)
	if _, err := (Machine{}).Open(Config{Template: missing}); !errors.Is(err, ErrSandbox) || len(profilesLeft()) > 0 {
		t.Errorf("Open = %v, leaving %v", err, profilesLeft())
	}
	err := openSpace(t, Config{}).Launch(Program{Command: []string{"no-such-program"}})
	if !errors.Is(err, exec.ErrNotFound) {
		t.Errorf("Launch = %v", err)
	}
}

func TestProgramsAreToldOfTheProfile(t *testing.T) {
	p := profile{home: `C:\Front desk\1`}
	for program, want := range map[string]string{
		`C:\Edge\msedge.exe`:    `--user-data-dir=C:\Front desk\1\.config\chromium`,
		`C:\Office\soffice.exe`: "-env:UserInstallation=file:///C:/Front%20desk/1/AppData/Roaming/LibreOffice/4",
	} {
		if got, err := p.adapt([]string{program}); !slices.Contains(got, want) {
			t.Errorf("adapt(%s) = %q, %v; want %s in it", program, got, err, want)
		}
	}
}

func TestRunReportsAFailureWithItsOutput(t *testing.T) {
	err := Machine{}.Run(t.Context(), `echo "why: %CARREL_REASON%"& exit 7`, "CARREL_REASON=idle")
	if want := `exit status 7: "why: idle"`; fmt.Sprint(err) != want {
		t.Errorf("Run = %v, want %s", err, want)
	}
	if err := (Machine{}).Run(t.Context(), "echo fine"); err != nil {
		t.Error(err)
	}
}

func TestRunEndsAllThatACancelledCommandStarted(t *testing.T) {
	report := isolate(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result := make(chan error, 1)
	go func() { result <- Machine{}.Run(ctx, `"`+strings.Join(inRole("daemon", report).Command, `" "`)+`"`) }()
	d := awaitDaemon(t, report)
	cancel()
	if err := <-result; !errors.Is(err, context.Canceled) {
		t.Errorf("Run = %v", err)
	}
	d.wantGone(t)
}

func TestClipboardIsEmptied(t *testing.T) {
	const cfBitmap = 2
	formats := user32.NewProc("CountClipboardFormats")
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	var pixel uint32
	bitmap := call(gdi32.NewProc("CreateBitmap"), 1, 1, 1, 32, uintptr(unsafe.Pointer(&pixel)))
	err := errors.Join(try(openClipboard, 0), try(user32.NewProc("SetClipboardData"), cfBitmap, bitmap), try(closeClipboard))
	if err != nil || call(formats) == 0 {
		t.Fatalf("the clipboard was not filled: %v", err)
	}
	if err := emptyClipboard(); err != nil || call(formats) != 0 {
		t.Errorf("%d formats are left: %v", call(formats), err)
	}
}

func TestAppPathIsUnquotedAndExpanded(t *testing.T) {
	const file = "carrel-test.exe"
	key, _, err := registry.CreateKey(registry.CURRENT_USER, appPaths+file, registry.SET_VALUE)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { key.Close(); _ = registry.DeleteKey(registry.CURRENT_USER, appPaths+file) })
	if err := key.SetExpandStringValue("", `"%SystemRoot%\notepad.exe"`); err != nil {
		t.Fatal(err)
	}
	if got, want := appPath(registry.CURRENT_USER, file), os.Getenv("SystemRoot")+`\notepad.exe`; got != want {
		t.Errorf("appPath = %q, want %q", got, want)
	}
	for _, p := range Installed() {
		if !filepath.IsAbs(p.Command[0]) {
			t.Errorf("%s is offered as %q", p.Name, p.Command)
		}
	}
}

func TestIconComesFromTheProgramsFile(t *testing.T) {
	encoded, _ := strings.CutPrefix(Machine{}.Icon(Program{Command: []string{"notepad"}}), "data:image/png;base64,")
	picture, err := png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(encoded)))
	if err != nil {
		t.Fatal(err)
	}
	_, _, _, corner := picture.At(0, 0).RGBA()
	if _, _, _, middle := picture.At(iconSide/2, iconSide/2).RGBA(); corner != 0 || middle == 0 {
		t.Errorf("alpha is %d in the corner and %d in the middle", corner, middle)
	}
	if icon := (Machine{}).Icon(inRole("daemon", "")); icon != "" {
		t.Errorf("a file without icons gave %.40s", icon)
	}
}
