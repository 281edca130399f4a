//go:build !windows

package window

import "github.com/wailsapp/wails/v2/pkg/options"

// forgetForms has nothing to do: WebKitGTK fills in no forms.
func forgetForms(*options.App) {}
