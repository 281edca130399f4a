package workspace

import (
	"os"
	"path/filepath"
	"strings"
)

const fileManager = "thunar"

// FileManager returns the program that shows a patron their files, if one is installed.
func (Machine) FileManager() (Program, bool) {
	p := Program{Name: "My files", Command: []string{fileManager}}
	return p, !p.Missing()
}

// confineFileManager keeps the file manager from starting any process, which
// shuts its custom commands, executables and launchers all at once. It opens
// files over the bus. The filter is to be the command's first extra file, and
// is nil for any other program.
func confineFileManager(command []string) (confined []string, filter *os.File, err error) {
	if !strings.EqualFold(filepath.Base(command[0]), fileManager) {
		return command, nil, nil
	}
	confined = []string{"bwrap", "--dev-bind", "/", "/", "--seccomp", "3"}
	// Its plug-ins add "Open Terminal Here" and custom actions, and "Send To" runs commands.
	for _, folder := range globAll("/usr/lib*/thunarx-*", "/usr/lib/*/thunarx-*", "/usr/share/Thunar/sendto") {
		confined = append(confined, "--tmpfs", realPath(folder), "--remount-ro", realPath(folder))
	}
	filter, err = noProcessesFilter()
	return append(append(confined, "--"), command...), filter, err
}
