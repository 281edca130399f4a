package workspace

import (
	"errors"
	"fmt"
	"log/slog"
	"os/user"
	"path/filepath"
	"runtime"
	"strings"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

func emptyClipboard() (err error) {
	runtime.LockOSThread() // the clipboard is open to one thread
	defer runtime.UnlockOSThread()
	for range 20 { // another program may have it open
		if err = try(openClipboard, 0); err == nil {
			if err = errors.Join(try(clearClipboard), try(closeClipboard)); err == nil {
				return nil
			}
		}
		time.Sleep(25 * time.Millisecond)
	}
	return fmt.Errorf("empty the clipboard: %w", err)
}

// printerInfo is PRINTER_INFO_4W.
type printerInfo struct {
	name, _ *uint16
	_       uint32
}

// printJob is JOB_INFO_1W.
type printJob struct {
	id                        uint32
	_, machine, user, _, _, _ *uint16
	_                         [5]uint32
	_                         windows.Systemtime
}

// cancelPrintJobs spares jobs from other computers, since terminals often share an account and a printer.
// A queue that cannot be read is only logged: a printer that is away must not close the terminal.
func cancelPrintJobs() error {
	const localAndConnected, level = 2 | 4, 4
	me, userErr := user.Current()
	here, err := windows.ComputerName()
	if err = errors.Join(userErr, err); err != nil {
		return fmt.Errorf("cancel print jobs: %w", err)
	}
	mine := func(j printJob) bool {
		return strings.EqualFold(windows.UTF16PtrToString(j.user), filepath.Base(me.Username)) &&
			strings.EqualFold(strings.TrimLeft(windows.UTF16PtrToString(j.machine), `\`), here)
	}
	for _, printer := range askSpooler[printerInfo](enumPrinters, localAndConnected, 0, level) {
		err = errors.Join(err, cancelOn(printer.name, mine))
	}
	return err
}

func cancelOn(name *uint16, mine func(printJob) bool) (failures error) {
	const all, level, jobControlDelete = 1<<32 - 1, 1, 5
	var printer uintptr
	if err := try(openPrinter, uintptr(unsafe.Pointer(name)), uintptr(unsafe.Pointer(&printer)), 0); err != nil {
		slog.Warn("open a print queue", "printer", windows.UTF16PtrToString(name), "err", err)
		return nil
	}
	defer call(closePrinter, printer)
	for _, j := range askSpooler[printJob](enumJobs, printer, 0, all, level) {
		if !mine(j) {
			continue
		}
		err := try(setJob, printer, uintptr(j.id), 0, 0, jobControlDelete)
		if err != nil && !errors.Is(err, windows.ERROR_INVALID_PARAMETER) { // which means that it has just finished
			failures = errors.Join(failures, fmt.Errorf("cancel job %d on %s: %w: remove it by hand", j.id, windows.UTF16PtrToString(name), err))
		}
	}
	return failures
}

// askSpooler calls one of the functions that fill a buffer with records, followed by their strings.
func askSpooler[Record any](list *windows.LazyProc, query ...uintptr) []Record {
	for size := uint32(4096); ; {
		buffer := make([]uint64, size/8+1)
		var count uint32
		var pins runtime.Pinner
		pin := func(p unsafe.Pointer) uintptr {
			pins.Pin(p)
			return uintptr(p)
		}
		err := try(list, append(query, pin(unsafe.Pointer(&buffer[0])), uintptr(8*len(buffer)), pin(unsafe.Pointer(&size)), pin(unsafe.Pointer(&count)))...)
		pins.Unpin()
		if err == nil {
			return unsafe.Slice((*Record)(unsafe.Pointer(&buffer[0])), count)
		}
		if !errors.Is(err, windows.ERROR_INSUFFICIENT_BUFFER) {
			slog.Warn("ask the print spooler", "call", list.Name, "err", err)
			return nil
		}
	}
}
