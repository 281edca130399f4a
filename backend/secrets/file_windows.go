package secrets

import (
	"os"
	"unsafe"

	"golang.org/x/sys/windows"
)

// createPrivate gives the file an access list of its own, since Windows ignores file modes.
func createPrivate(path string) (*os.File, error) {
	user, err := windows.GetCurrentProcessToken().GetTokenUser()
	if err != nil {
		return nil, err
	}
	ownerOnly, err := windows.SecurityDescriptorFromString("D:P(A;;FA;;;" + user.User.Sid.String() + ")")
	if err != nil {
		return nil, err
	}
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return nil, err
	}
	access := windows.SecurityAttributes{SecurityDescriptor: ownerOnly}
	access.Length = uint32(unsafe.Sizeof(access))
	handle, err := windows.CreateFile(name, windows.GENERIC_WRITE, 0, &access, windows.CREATE_NEW, windows.FILE_ATTRIBUTE_NORMAL, 0)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(handle), path), nil
}
