package workspace

import (
	"cmp"
	"errors"
	"fmt"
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

// flags adds what Chromium takes only from its command line.
func (l Look) flags(command []string) []string {
	if familyOf(command[0]) != chromium {
		return command
	}
	var flags []string
	if l.LargeText {
		flags = append(flags, fmt.Sprint("--force-device-scale-factor=", largeText))
	}
	if l.HighContrast {
		flags = append(flags, "--force-high-contrast")
	}
	return slices.Concat(command[:1], flags, command[1:])
}

// homeDefaults are the files that a home gets unless the template has its own.
var homeDefaults = map[string]string{
	// A browser in another language would make a second folder for downloads.
	".config/user-dirs.dirs": "XDG_DOWNLOAD_DIR=\"$HOME/Downloads\"\n",
	// Chromium would draw a title bar of its own.
	".config/chromium/Default/Preferences": `{"browser": {"custom_chrome_frame": false}}`,
}

func addHomeDefaults(home string) (err error) {
	for name, content := range homeDefaults {
		file := filepath.Join(home, name)
		if _, absent := os.Lstat(file); absent != nil {
			err = errors.Join(err, os.MkdirAll(filepath.Dir(file), 0o700), appendTo(file, content))
		}
	}
	return err
}
