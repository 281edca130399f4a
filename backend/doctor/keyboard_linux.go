package doctor

import (
	"io/fs"
	"os"
	"os/exec"
	"slices"
	"strings"

	"carrel/internal/pinyin"
	"carrel/internal/xkb"
)

func (t Terminal) keyboard() Finding {
	s, err := t.settingsInForce()
	if err != nil {
		return warn("mend the database first", "%v", err)
	}
	if _, err := exec.LookPath(xkb.Program); err != nil {
		return warn("install x11-xkb-utils", "%s is missing, so layouts can be neither chosen nor reset", xkb.Program)
	}
	return keyboardIn(os.DirFS("/"), s.Layouts)
}

func keyboardIn(root fs.FS, layouts []string) Finding {
	folder, _ := fs.Sub(root, xkb.Folder[1:])
	known, err := xkb.Catalogue(folder)
	if err != nil {
		return warn("install xkb-data", "%v", err)
	}
	if missing := slices.DeleteFunc(slices.Clone(layouts), func(name string) bool { return known[name] != "" }); len(missing) > 0 {
		return warn("correct keyboard.layouts; `man xkeyboard-config` lists the names",
			"patrons are not offered %s, since this machine has no such layout", strings.Join(missing, ", "))
	}
	offered := "patrons get the machine's layout"
	if len(layouts) > 0 {
		offered = "patrons get " + strings.Join(layouts, ", ")
	}
	switch whole, partial := pinyin.Find(root, os.Getenv("GTK_IM_MODULE")); {
	case whole.Name != "":
		return ok("%s, and Chinese through %s", offered, whole.Name)
	case partial.Name != "":
		return warn("install "+partial.Packages, "patrons cannot type Chinese, since a part of %s is missing", partial.Name)
	case slices.Contains(layouts, pinyin.Layout):
		return warn("install "+pinyin.Suggested, "the layout %s types only Latin letters, since there is no input method", pinyin.Layout)
	}
	return ok("%s; there is no input method for Chinese", offered)
}
