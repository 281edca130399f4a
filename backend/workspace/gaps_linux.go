package workspace

import (
	"path/filepath"
	"slices"
)

// A Gap is something that patrons cannot do for want of a Debian package.
type Gap struct{ Package, Effect string }

// FileGaps returns what keeps patrons from seeing their files, or from opening a download.
func FileGaps() (gaps []Gap) {
	need := func(present bool, name, effect string) {
		if !present {
			gaps = append(gaps, Gap{name, effect})
		}
	}
	openers := openersFor(menu(), nil, "")
	opens := func(kind string) bool {
		return slices.ContainsFunc(openers, func(o Opener) bool { return slices.Contains(o.Types, kind) })
	}
	const office = "application/vnd.openxmlformats-officedocument."
	need(opens(folderType), fileManager, "there is no file manager")
	need(realPath(xdgOpenPath) != "", "xdg-utils", "Chromium opens no downloads")
	need(realPath(gioPath) != "", "libglib2.0-bin", "a link in a document could start any program")
	need(opens(office+"wordprocessingml.document"), "libreoffice-writer", "nothing opens .docx")
	need(opens(office+"spreadsheetml.sheet"), "libreoffice-calc", "nothing opens .xlsx")
	for _, registry := range globAll(officeRegistries...) {
		need(realPath(filepath.Join(registry, "../../program/libvclplug_gtk3lo.so")) != "", "libreoffice-gtk3", "LibreOffice cannot be read aloud, and its dialogs show no sticks")
	}
	return gaps
}
