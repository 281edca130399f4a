// Package pinyin knows the input methods with which patrons can type Chinese. Start with [Installed].
//
// One runs inside a session's sandbox for as long as the patron has chosen it,
// so what it learns goes with the session.
package pinyin

import (
	"io/fs"
	"os"
	"slices"
)

// Layout is the keyboard layout that stands for the input method.
const Layout = "cn"

// Suggested is the Debian packages of the method to install where there is none.
const Suggested = "fcitx5 fcitx5-chinese-addons fcitx5-frontend-gtk3"

// The kiosk tells a sandbox of the patron's choice through a folder among the
// session's sockets: a file is there while the input method is chosen.
const (
	Folder = "keyboard"
	Chosen = "pinyin"
)

// ConfigDir is a method's XDG_CONFIG_HOME inside the sandbox. It must be made afresh for each start.
const ConfigDir = "/tmp/.input"

// A Method is a framework with a pinyin engine.
type Method struct {
	Name     string
	Module   string // as toolkits know it
	Packages string // Debian's
	Command  []string
	// Config is its files, by their paths below ConfigDir. They make it start in pinyin, and leave the layout to Carrel.
	Config map[string]string

	engine, forGTK string // paths below the root; the second is a pattern
}

var methods = []Method{
	{
		Name: "Fcitx 5", Module: "fcitx", Packages: Suggested,
		// Other add-ons keep the clipboard's history, send what is typed to a server, or start programs.
		Command: []string{"/usr/bin/fcitx5", "--disable=all", "--enable=keyboard,xcb,xim,dbus,dbusfrontend,classicui,pinyin,pinyinhelper,punctuation,chttrans"},
		Config: map[string]string{
			"fcitx5/config":        "[Behavior]\nActiveByDefault=True\nShareInputState=All\n",
			"fcitx5/conf/xcb.conf": "Allow Overriding System XKB Settings=False\n",
			"fcitx5/profile": "[Groups/0]\nName=Default\nDefault Layout=us\nDefaultIM=pinyin\n" +
				"[Groups/0/Items/0]\nName=keyboard-us\n[Groups/0/Items/1]\nName=pinyin\n[GroupOrder]\n0=Default\n",
		},
		engine: "usr/share/fcitx5/inputmethod/pinyin.conf", forGTK: "usr/lib/*/gtk-3.0/*/immodules/im-fcitx5.so",
	},
	{
		Name: "IBus", Module: "ibus", Packages: "ibus ibus-libpinyin ibus-gtk3",
		// Its usual socket is an abstract one, which could be reached from outside the sandbox.
		Command: []string{"/usr/bin/ibus-daemon", "--xim", "--config=/usr/libexec/ibus-memconf", "--emoji-extension=disable", "--address=unix:path=" + ConfigDir + "/ibus.socket"},
		Config: map[string]string{
			"glib-2.0/settings/keyfile": "[desktop/ibus/general]\npreload-engines=['libpinyin']\nuse-system-keyboard-layout=true\nuse-xmodmap=false\n" +
				"[desktop/ibus/panel]\nshow=0\nshow-icon-on-systray=false\n",
		},
		engine: "usr/share/ibus/component/libpinyin.xml", forGTK: "usr/lib/*/gtk-3.0/*/immodules/im-ibus.so",
	},
}

// Installed returns the method that patrons get, if there is one. Of two, that
// is the one that GTK_IM_MODULE names, or else Fcitx.
func Installed() (Method, bool) {
	whole, _ := Find(os.DirFS("/"), os.Getenv("GTK_IM_MODULE"))
	return whole, whole.Name != ""
}

// Find returns a method that has all its parts below root, and one that has only some. Either may be zero.
func Find(root fs.FS, preferred string) (whole, partial Method) {
	for _, m := range methods {
		var has []bool
		for _, pattern := range []string{m.Command[0][1:], m.engine, m.forGTK} {
			paths, _ := fs.Glob(root, pattern)
			has = append(has, paths != nil)
		}
		switch engine := has[1]; {
		case !slices.Contains(has, false) && (whole.Name == "" || m.Module == preferred):
			whole = m
		case slices.Contains(has, false) && engine:
			partial = m
		}
	}
	return whole, partial
}
