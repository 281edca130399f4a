//go:build linux

package rig

import (
	"fmt"
	"strings"

	"github.com/jezek/xgb/xproto"
)

// Title returns the title of the active window, or "".
func (r *Rig) Title() string {
	r.t.Helper()
	name, err := xproto.GetProperty(r.x, false, r.Desk().Active, r.atom("_NET_WM_NAME"), xproto.AtomAny, 0, 256).Reply()
	if err != nil {
		return "" // it has just closed
	}
	return string(name.Value)
}

// WaitTitle waits until the active window's title holds text.
func (r *Rig) WaitTitle(text string) {
	r.t.Helper()
	r.Wait(fmt.Sprintf("a window called %q", text), func() bool { return strings.Contains(r.Title(), text) })
}
