//go:build unix

package command

import "os"

func isAdministrator() bool { return os.Geteuid() == 0 }
