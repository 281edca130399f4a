package desktop

import (
	"errors"
	"fmt"
	"log/slog"

	"github.com/wailsapp/go-webview2/webviewloader"
	"golang.org/x/sys/windows"
)

// oldestWebView2 is the oldest runtime that Wails accepts.
const oldestWebView2 = "94.0.992.31"

var errNoWebView2 = errors.New("the Microsoft Edge WebView2 Runtime is missing or too old: " +
	"install it from https://developer.microsoft.com/microsoft-edge/webview2")

// findWebView2 looks for the runtime as Wails will.
func findWebView2() error {
	version, err := webviewloader.GetAvailableCoreWebView2BrowserVersionString("")
	if err != nil {
		return fmt.Errorf("%w (%w)", errNoWebView2, err)
	}
	if order, err := webviewloader.CompareBrowserVersions(version, oldestWebView2); err != nil || order < 0 {
		return errNoWebView2
	}
	return nil
}

// alert logs and shows err if standard error leads nowhere, as after a logon or a double click.
func alert(err error) {
	stderr, _ := windows.GetStdHandle(windows.STD_ERROR_HANDLE)
	if kind, _ := windows.GetFileType(stderr); kind != windows.FILE_TYPE_UNKNOWN {
		return
	}
	slog.Error("cannot start", "err", err)
	text := windows.StringToUTF16Ptr("Carrel cannot start, because " + err.Error())
	_, _ = windows.MessageBox(0, text, windows.StringToUTF16Ptr("Carrel"), windows.MB_ICONERROR|windows.MB_SETFOREGROUND)
}
