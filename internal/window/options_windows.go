package window

import (
	"context"
	"errors"
	"log/slog"
	"os"
	"path/filepath"
	"reflect"

	"github.com/wailsapp/wails/v2/pkg/options"
)

// forgetForms keeps WebView2 from offering the last card number, which it may do despite autocomplete="off".
func forgetForms(app *options.App) {
	var err error
	if app.Windows.WebviewUserDataPath, err = newWebViewProfile(); err != nil {
		slog.Warn("WebView2 will keep its profile", "err", err)
	}
	app.OnDomReady = func(ctx context.Context) {
		if err := switchOffAutofill(ctx.Value("frontend")); err != nil {
			slog.Error("WebView2 may offer an earlier card number", "err", err)
		}
	}
}

// newWebViewProfile returns an empty folder, and removes the profiles that no window is using.
func newWebViewProfile() (string, error) {
	local, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	dir := filepath.Join(local, "carrel-webview")
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return "", err
	}
	old, _ := os.ReadDir(dir)
	for _, entry := range old {
		removeUnused(filepath.Join(dir, entry.Name()))
	}
	if self, err := os.Executable(); err == nil { // where Wails keeps it by default
		removeUnused(filepath.Join(os.Getenv("APPDATA"), filepath.Base(self), "EBWebView"))
	}
	return os.MkdirTemp(dir, "")
}

// removeUnused relies on Windows, which will not rename a folder that has a file open.
func removeUnused(folder string) {
	if os.Rename(folder, folder+"~") == nil {
		_ = os.RemoveAll(folder + "~") // the next start tries again
	}
}

type autofiller interface {
	PutIsGeneralAutofillEnabled(bool) error
	PutIsPasswordAutosaveEnabled(bool) error
}

// switchOffAutofill reaches into Wails, which has no option for this, and clears WebView2's variables.
func switchOffAutofill(frontend any) error {
	view, hasView := pointerField(frontend, "chromium").(autofiller)
	window, hasWindow := pointerField(frontend, "mainWindow").(interface{ Invoke(func()) bool })
	if !hasView || !hasWindow {
		return errors.New("this version of Wails keeps its web view elsewhere")
	}
	done := make(chan error, 1)
	window.Invoke(func() { // WebView2 answers only on the window's thread
		done <- errors.Join(view.PutIsGeneralAutofillEnabled(false), view.PutIsPasswordAutosaveEnabled(false))
	})
	return <-done
}

// pointerField returns an unexported pointer of the struct that owner points to, or nil.
func pointerField(owner any, name string) any {
	fields := reflect.Indirect(reflect.ValueOf(owner))
	if fields.Kind() != reflect.Struct {
		return nil
	}
	field := fields.FieldByName(name)
	if field.Kind() != reflect.Pointer || field.IsNil() {
		return nil
	}
	return reflect.NewAt(field.Type().Elem(), field.UnsafePointer()).Interface()
}
