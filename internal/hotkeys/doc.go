// Package hotkeys hears the volume keys and the shortcut for Read aloud,
// whichever window has the focus, on X11. Start with [Listen].
package hotkeys
