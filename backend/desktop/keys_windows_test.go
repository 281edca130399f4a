package desktop

import (
	"testing"

	"golang.org/x/sys/windows"
)

func TestBlockedKeys(t *testing.T) {
	for name, c := range map[string]struct {
		keystroke
		elsewhere, want bool
	}{
		"Alt+Tab":           {keystroke: keystroke{key: windows.VK_TAB, alt: true}, want: true},
		"Alt+Esc":           {keystroke: keystroke{key: windows.VK_ESCAPE, alt: true}, want: true},
		"Alt+F4":            {keystroke: keystroke{key: windows.VK_F4, alt: true}, want: true},
		"Alt+Space":         {keystroke: keystroke{key: windows.VK_SPACE, alt: true}, want: true},
		"Ctrl+Esc":          {keystroke: keystroke{key: windows.VK_ESCAPE, ctrl: true}, want: true},
		"Ctrl+Shift+Esc":    {keystroke: keystroke{key: windows.VK_ESCAPE, ctrl: true, shift: true}, want: true},
		"Shift+F10":         {keystroke: keystroke{key: windows.VK_F10, shift: true}, want: true},
		"left Windows":      {keystroke: keystroke{key: windows.VK_LWIN}, want: true},
		"right Windows":     {keystroke: keystroke{key: windows.VK_RWIN}, want: true},
		"D, Windows held":   {keystroke: keystroke{key: 'D', win: true}, want: true},
		"menu":              {keystroke: keystroke{key: windows.VK_APPS}, want: true},
		"menu released":     {keystroke: keystroke{key: windows.VK_APPS, up: true}, want: true},
		"calculator":        {keystroke: keystroke{key: windows.VK_LAUNCH_APP2}, want: true},
		"letter elsewhere":  {keystroke: keystroke{key: 'A'}, elsewhere: true, want: true},
		"release elsewhere": {keystroke: keystroke{key: windows.VK_SHIFT, up: true}, elsewhere: true},
		"letter":            {keystroke: keystroke{key: 'A'}},
		"Shift+Tab":         {keystroke: keystroke{key: windows.VK_TAB, shift: true}},
		"Esc":               {keystroke: keystroke{key: windows.VK_ESCAPE}},
		"AltGr+Q":           {keystroke: keystroke{key: 'Q', ctrl: true, alt: true}},
		"AltGr+Space":       {keystroke: keystroke{key: windows.VK_SPACE, ctrl: true, alt: true}},
	} {
		if got := blocked(c.keystroke, !c.elsewhere); got != c.want {
			t.Errorf("%s: blocked = %v, want %v", name, got, c.want)
		}
	}
}
