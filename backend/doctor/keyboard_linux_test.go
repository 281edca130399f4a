package doctor

import (
	"strings"
	"testing"
	"testing/fstest"
)

func TestKeyboardNamesWhatIsMissing(t *testing.T) {
	const (
		list     = "usr/share/X11/xkb/rules/evdev.xml"
		registry = `<r><layoutList><layout><configItem><name>cn</name><description>Chinese</description></configItem></layout></layoutList></r>`
		engine   = " usr/share/ibus/component/libpinyin.xml"
		rest     = " usr/bin/ibus-daemon usr/lib/x86_64-linux-gnu/gtk-3.0/3.0.0/immodules/im-ibus.so"
	)
	for _, c := range []struct {
		files, layouts string
		status         Status
		says           string
	}{
		{list, "", OK, "the machine's layout"},
		{"", "", Warning, "install xkb-data"},
		{list, "cn xx cn(yy)", Warning, "not offered xx, cn(yy),"},
		{list, "cn", Warning, "install fcitx5"},
		{list + rest, "", OK, "no input method"},
		{list + engine, "", Warning, "ibus-gtk3"},
		{list + engine + rest, "cn", OK, "through IBus"},
	} {
		root := fstest.MapFS{}
		for _, name := range strings.Fields(c.files) {
			root[name] = &fstest.MapFile{Data: []byte(registry)}
		}
		if got := keyboardIn(root, strings.Fields(c.layouts)); got.Status != c.status || !strings.Contains(got.Detail+got.Fix, c.says) {
			t.Errorf("%+v: got %+v", c, got)
		}
	}
}
