package workspace

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

const (
	largeText = 1.25 // as on Carrel's own page
	localeDir = runtimeDir + "/locales"
)

// locales has a locale for each language of Carrel's page.
var locales = map[string]string{"ar": "ar_EG", "de": "de_DE", "en": "en_US", "es": "es_ES", "fr": "fr_FR", "zh": "zh_CN"}

var _ Styler = (*space)(nil)

func (s *space) SetLook(look Look) { s.look.Store(&look) }

// SetLook applies to the programs that start from now on, be that from a tile or from another program.
func (in *Inside) SetLook(look Look, _ *bool) error {
	in.look.Store(&look)
	return nil
}

// environment returns the variables that give programs the look, on a machine whose own getenv reads.
func (l Look) environment(getenv func(string) string) (env []string) {
	if l.LargeText {
		scale, _ := strconv.ParseFloat(getenv("GDK_DPI_SCALE"), 64)
		scale = cmp.Or(scale, 1) * largeText
		env = append(env, "GDK_DPI_SCALE="+strconv.FormatFloat(scale, 'f', -1, 64),
			"SAL_FORCEDPI="+strconv.Itoa(int(96*scale)), "QT_FONT_DPI="+strconv.Itoa(int(96*scale)))
	}
	if l.HighContrast {
		env = append(env, "GTK_THEME=HighContrast", "SAL_FORCE_HC=1")
	}

	language, _, _ := strings.Cut(l.Language, "-")
	locale, known := locales[language]
	own := cmp.Or(getenv("LC_ALL"), getenv("LC_MESSAGES"), getenv("LANG"), "C")
	plain := own == "C" || own == "POSIX" || strings.HasPrefix(own, "C.")
	if !known || strings.HasPrefix(cmp.Or(getenv("LANGUAGE"), own), language) || plain && language == "en" {
		return env // the machine's own variety of the language is the better one
	}
	// Only messages change. Paper, dates and money stay the library's.
	env = append(env, "LANGUAGE="+locale+":"+language, "PATRON_LANGUAGE="+strings.ReplaceAll(locale, "_", "-"))
	if plain {
		env = append(env, "LC_ALL=", "LANG=C.UTF-8", "LOCPATH="+localeDir, "LC_MESSAGES="+locale+".UTF-8")
	}
	return env
}

// linkLocales stands in for locales that were never generated, since gettext translates nothing under C.
func linkLocales() error {
	if err := os.Mkdir(localeDir, 0o700); err != nil {
		return err
	}
	for _, locale := range locales {
		if err := os.Symlink("/usr/lib/locale/C.utf8", filepath.Join(localeDir, locale+".UTF-8")); err != nil {
			return err
		}
	}
	return os.Symlink("/usr/lib/locale/C.utf8", localeDir+"/C.utf8")
}

// flags adds what a program takes only from its command line.
func (l Look) flags(command []string) []string {
	if l.HighContrast && familyOf(command[0]) == chromium {
		return slices.Insert(slices.Clone(command), 1, "--force-high-contrast")
	}
	return command
}

// nameDownloads keeps a browser in another language from making a second folder, unless the template names its own.
func nameDownloads(home string) error {
	file := home + "/.config/user-dirs.dirs"
	if _, err := os.Lstat(file); err == nil {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(file), 0o700); err != nil {
		return err
	}
	return appendTo(file, "XDG_DOWNLOAD_DIR=\"$HOME/Downloads\"\n")
}
