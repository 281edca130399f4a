package workspace

import (
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/godbus/dbus/v5"
)

const fileManagerName = "org.freedesktop.FileManager1"

// serveOpeners answers programs that ask for a file or link to be opened, or for a file to be shown in its folder.
func (in *Inside) serveOpeners(bus *dbus.Conn, openers []Opener) (err error) {
	offer := func(name, kind string, methods map[string]any) {
		err = errors.Join(err, bus.ExportMethodTable(methods, dbus.ObjectPath("/"+strings.ReplaceAll(name, ".", "/")), kind))
		_, refused := bus.RequestName(name, dbus.NameFlagDoNotQueue)
		err = errors.Join(err, refused)
	}
	for _, o := range openers {
		offer(o.ID, "org.freedesktop.Application", map[string]any{
			"Open":     func(uris []string, _ map[string]dbus.Variant) *dbus.Error { return in.open(o, uris, filepath.Clean) },
			"Activate": func(map[string]dbus.Variant) *dbus.Error { return in.open(o, nil, nil) },
		})
		if o.ID == openerPrefix+"files" {
			inFolder := func(uris []string, _ string) *dbus.Error { return in.open(o, uris, filepath.Dir) }
			offer(fileManagerName, fileManagerName, map[string]any{
				"ShowFolders": func(uris []string, _ string) *dbus.Error { return in.open(o, uris, filepath.Clean) },
				"ShowItems":   inFolder, "ShowItemProperties": inFolder,
			})
		}
	}
	return err
}

// open does not wait out the program's first moments, as the caller's window would hang meanwhile.
func (in *Inside) open(o Opener, uris []string, choose func(path string) string) *dbus.Error {
	command := slices.Clone(o.Command)
	for _, uri := range uris {
		target, err := url.Parse(uri)
		switch {
		case err == nil && target.Scheme == "file" && filepath.IsAbs(target.Path):
			command = append(command, choose(target.Path))
		case err == nil && slices.Contains(o.Types, "x-scheme-handler/"+target.Scheme):
			command = append(command, uri)
		default: // which may be an option in disguise
			return dbus.MakeFailedError(fmt.Errorf("%s does not open such addresses", o.Name))
		}
	}
	if _, err := in.launch(command); err != nil {
		return dbus.MakeFailedError(err)
	}
	return nil
}
