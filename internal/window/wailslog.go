package window

import (
	"log/slog"
	"strings"
)

// wailsLog is Wails' logger. When a call is malformed or panics, Wails logs the
// call with its arguments, PINs included, and at lower levels it logs results.
// So only warnings and worse are kept, and only up to where data could begin.
type wailsLog struct{}

func (wailsLog) Print(string)     {}
func (wailsLog) Trace(string)     {}
func (wailsLog) Debug(string)     {}
func (wailsLog) Info(string)      {}
func (wailsLog) Warning(m string) { slog.Warn("wails", "message", withoutData(m)) }
func (wailsLog) Error(m string)   { slog.Error("wails", "message", withoutData(m)) }
func (wailsLog) Fatal(m string)   { slog.Error("wails", "message", withoutData(m)) }

func withoutData(message string) string {
	if i := strings.IndexAny(message, `:{["'`); i >= 0 {
		return message[:i] + " (details withheld)"
	}
	return message
}
