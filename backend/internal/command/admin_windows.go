package command

import "golang.org/x/sys/windows"

func isAdministrator() bool { return windows.GetCurrentProcessToken().IsElevated() }
