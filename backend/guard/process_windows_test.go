package guard

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"testing"
	"time"

	"golang.org/x/sys/windows"
)

const roleArgument = "windows-role"

// The test binary plays the other processes. This is not TestMain, which all systems share.
func init() {
	if len(os.Args) != 3 || os.Args[1] != roleArgument {
		return
	}
	if err := playWindowsRole(os.Args[2]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	time.Sleep(time.Minute)
	os.Exit(0)
}

// playWindowsRole prints the ids of the processes below this one.
func playWindowsRole(role string) error {
	switch role {
	case "guard":
		window, err := Start(roleArgument, "window")
		if err != nil {
			return err
		}
		_, err = io.Copy(os.Stdout, window.Reports)
		return err
	case "window":
		out, err := takeStdout()
		if err != nil {
			return err
		}
		fmt.Println("(stray output, which must not reach the guard)")
		renderer := exec.Command(os.Args[0], roleArgument, "renderer")
		if err := renderer.Start(); err != nil {
			return err
		}
		fmt.Fprintln(out, os.Getpid(), renderer.Process.Pid)
	}
	return nil
}

func openReported(t *testing.T, reports io.Reader) (window, renderer windows.Handle) {
	t.Helper()
	open := func() windows.Handle {
		var pid uint32
		if _, err := fmt.Fscan(reports, &pid); err != nil {
			t.Fatalf("read a process id: %v", err)
		}
		process, err := windows.OpenProcess(windows.SYNCHRONIZE|windows.PROCESS_TERMINATE, false, pid)
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() {
			_ = windows.TerminateProcess(process, 1)
			windows.Close(process)
		})
		return process
	}
	return open(), open()
}

func endsWithin(process windows.Handle, milliseconds uint32) bool {
	event, _ := windows.WaitForSingleObject(process, milliseconds)
	return event == windows.WAIT_OBJECT_0
}

func TestEndKillsWhatADeadWindowLeftInItsJob(t *testing.T) {
	process, err := Start(roleArgument, "window")
	if err != nil {
		t.Fatal(err)
	}
	defer process.End()
	window, renderer := openReported(t, process.Reports)
	if err := windows.TerminateProcess(window, 1); err != nil {
		t.Fatal(err)
	}
	if <-process.Exited == nil {
		t.Error("a killed window counted as a clean exit")
	}
	if endsWithin(renderer, 0) {
		t.Fatal("the renderer ended before End")
	}
	process.End()
	if !endsWithin(renderer, 100) {
		t.Error("the renderer outlived End")
	}
}

func TestJobOutlivesItsGuard(t *testing.T) {
	guard := exec.Command(os.Args[0], roleArgument, "guard")
	reports, err := guard.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := guard.Start(); err != nil {
		t.Fatal(err)
	}
	window, child := openReported(t, reports)
	if err := guard.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	_ = guard.Wait()
	if endsWithin(window, 500) || endsWithin(child, 0) {
		t.Error("the guard's death ended the window or its child, so there could be no successor")
	}
}
