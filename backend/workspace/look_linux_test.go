package workspace

import (
	"strings"
	"testing"
)

func TestLookChangesOnlyWhatThePatronChose(t *testing.T) {
	for _, c := range []struct {
		look       Look
		lang, want string
	}{
		{Look{}, "de_DE.UTF-8", ""},
		{Look{Language: "en"}, "C.UTF-8", ""},
		{Look{Language: "en"}, "en_GB.UTF-8", ""},
		{Look{Language: "../x"}, "C", ""},
		{Look{Language: "en"}, "de_DE.UTF-8", "LANGUAGE=en_US:en PATRON_LANGUAGE=en-US"},
		{Look{Language: "zh"}, "", "LANGUAGE=zh_CN:zh PATRON_LANGUAGE=zh-CN LC_ALL= LANG=C.UTF-8 LOCPATH=" + localeDir + " LC_MESSAGES=zh_CN.UTF-8"},
		{Look{LargeText: true}, "C", "GDK_DPI_SCALE=1.25 SAL_FORCEDPI=120 QT_FONT_DPI=120"},
		{Look{HighContrast: true}, "C", "GTK_THEME=HighContrast SAL_FORCE_HC=1"},
	} {
		got := c.look.environment(func(name string) string { return map[string]string{"LANG": c.lang}[name] })
		if strings.Join(got, " ") != c.want {
			t.Errorf("%+v under %q gives %v, want %s", c.look, c.lang, got, c.want)
		}
	}
}

func TestProgramsSpeakThePatronsLanguageWithoutALocale(t *testing.T) {
	if realPath("/usr/share/locale/fr/LC_MESSAGES/coreutils.mo") == "" || realPath("/usr/lib/locale/C.utf8") == "" {
		t.Skip("no translations are installed")
	}
	for _, name := range []string{"LC_ALL", "LC_MESSAGES", "LANG", "LANGUAGE"} {
		t.Setenv(name, "")
	}
	s := openSpace(t, Machine{}, "")
	s.(Styler).SetLook(Look{Language: "fr"})
	holds(t, s, "ls --help | grep -q Utilisation")
	s.(Styler).SetLook(Look{Language: "en"})
	holds(t, s, "ls --help | grep -q Usage")
}
