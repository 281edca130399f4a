package startup

import (
	"os"
	"slices"

	"golang.org/x/sys/windows"
)

// Windows runs the installer's logon entry for every account. To have the kiosk
// in just one, the entry reads `carrel.exe --only-for SID`, and the others stop here.
func exitInOtherAccounts() {
	if len(os.Args) < 3 || os.Args[1] != "--only-for" {
		return
	}
	// An account that cannot be told gets the kiosk: locked is the default.
	if me, err := windows.GetCurrentProcessToken().GetTokenUser(); err == nil && me.User.Sid.String() != os.Args[2] {
		os.Exit(0)
	}
	os.Args = slices.Delete(os.Args, 1, 3)
}
