package desktop

import (
	"context"
	"strings"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

const (
	webViewProgram = "msedgewebview2.exe"

	// Listing processes is costly, and WebView2 starts its own early. A death needs no search.
	firstSearch   = 50 * time.Millisecond
	slowestSearch = 5 * time.Second
)

// watchRenderer returns a channel that is closed when WebView2's browser process
// ends or a renderer fails. Wails keeps that news to itself, so this watches the
// processes: the browser is our child, and renderers are among its children.
func watchRenderer(ctx context.Context, program string) <-chan struct{} {
	ctx, stop := context.WithCancel(ctx)
	go func() {
		known := map[uint32]bool{}
		for pause := firstSearch; ctx.Err() == nil; pause = min(pause+pause/8, slowestSearch) {
			parents, self := processesOf(program), windows.GetCurrentProcessId()
			found := map[uint32]bool{}
			for pid, parent := range parents {
				browser := parent == self
				if found[pid] = browser || parents[parent] == self; found[pid] && !known[pid] {
					go func() {
						if diesBadly(pid, browser) {
							stop()
						}
					}()
				}
			}
			known = found
			time.Sleep(pause)
		}
		stop()
	}()
	return ctx.Done()
}

// diesBadly waits for a process to end. WebView2 retires spare renderers with
// status 0, and replaces its other helpers without harm to the page.
func diesBadly(pid uint32, browser bool) bool {
	process, err := windows.OpenProcess(windows.SYNCHRONIZE|windows.PROCESS_QUERY_LIMITED_INFORMATION, false, pid)
	if err != nil {
		return false // the guard's pulse remains
	}
	defer windows.Close(process)
	if !browser && !mayRender(commandLine(process)) {
		return false
	}
	var status uint32
	_, _ = windows.WaitForSingleObject(process, windows.INFINITE)
	return browser || windows.GetExitCodeProcess(process, &status) != nil || status != 0
}

// mayRender takes a helper that does not say what it is for a renderer.
func mayRender(commandLine string) bool {
	return strings.Contains(commandLine, "--type=renderer") || !strings.Contains(commandLine, "--type=")
}

// commandLine returns "" if Windows will not tell.
func commandLine(process windows.Handle) string {
	var reply struct {
		line windows.NTUnicodeString
		_    [1 << 15]uint16 // which line points into
	}
	if windows.NtQueryInformationProcess(process, windows.ProcessCommandLineInformation, unsafe.Pointer(&reply), uint32(unsafe.Sizeof(reply)), nil) != nil {
		return ""
	}
	return reply.line.String()
}

// processesOf maps each process that runs program to its parent.
func processesOf(program string) map[uint32]uint32 {
	snapshot, err := windows.CreateToolhelp32Snapshot(windows.TH32CS_SNAPPROCESS, 0)
	if err != nil {
		return nil
	}
	defer windows.Close(snapshot)
	parents := map[uint32]uint32{}
	entry := windows.ProcessEntry32{Size: uint32(unsafe.Sizeof(windows.ProcessEntry32{}))}
	for err := windows.Process32First(snapshot, &entry); err == nil; err = windows.Process32Next(snapshot, &entry) {
		if strings.EqualFold(windows.UTF16ToString(entry.ExeFile[:]), program) {
			parents[entry.ProcessID] = entry.ParentProcessID
		}
	}
	return parents
}
