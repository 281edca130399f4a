package desktop

import "golang.org/x/sys/windows"

// A keystroke is a key going down or up, with the modifiers that were held before it.
type keystroke struct {
	key                   uint32 // a virtual-key code
	up                    bool
	alt, ctrl, shift, win bool
}

// blocked reports whether a locked screen must swallow k. ours says whether
// the key would go to the kiosk's window.
func blocked(k keystroke, ours bool) bool {
	switch {
	case k.key == windows.VK_APPS: // acts on release
		return true
	case k.up: // or a key that was held as the lock came would stay down
		return false
	case !ours || k.win:
		return true
	}
	switch k.key {
	case windows.VK_LWIN, windows.VK_RWIN, windows.VK_SNAPSHOT,
		windows.VK_BROWSER_SEARCH, windows.VK_BROWSER_FAVORITES, windows.VK_BROWSER_HOME,
		windows.VK_LAUNCH_MAIL, windows.VK_LAUNCH_MEDIA_SELECT, windows.VK_LAUNCH_APP1, windows.VK_LAUNCH_APP2:
		return true
	case windows.VK_TAB, windows.VK_F4:
		return k.alt
	case windows.VK_ESCAPE:
		return k.alt || k.ctrl
	case windows.VK_SPACE:
		return k.alt && !k.ctrl // both together are AltGr
	case windows.VK_F10:
		return k.shift
	}
	return false
}
