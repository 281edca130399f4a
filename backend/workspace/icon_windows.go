package workspace

import (
	"bytes"
	"encoding/base64"
	"image"
	"image/png"
	"os/exec"
	"runtime"
	"unsafe"

	"golang.org/x/sys/windows"
)

const iconSide = 96

// Icon returns the first icon in a program's file as a data URL, or "" if there is none.
func (Machine) Icon(p Program) string {
	if len(p.Command) == 0 {
		return ""
	}
	path, err := exec.LookPath(p.Command[0])
	if err != nil {
		return ""
	}
	var file bytes.Buffer
	if picture := extractIcon(path); picture == nil || png.Encode(&file, picture) != nil {
		return ""
	}
	return "data:image/png;base64," + base64.StdEncoding.EncodeToString(file.Bytes())
}

func extractIcon(path string) *image.NRGBA {
	runtime.LockOSThread() // a device context belongs to its thread
	defer runtime.UnlockOSThread()
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return nil
	}
	var icon uintptr
	call(privateExtractIcons, uintptr(unsafe.Pointer(name)), 0, iconSide, iconSide, uintptr(unsafe.Pointer(&icon)), 0, 1, 0)
	if icon == 0 {
		return nil
	}
	defer call(destroyIcon, icon)
	var info struct { // ICONINFO
		_            [3]uint32
		mask, colour uintptr
	}
	if try(getIconInfo, icon, uintptr(unsafe.Pointer(&info))) != nil {
		return nil
	}
	defer call(deleteObject, info.mask)
	defer call(deleteObject, info.colour)
	pix, mask := pixelsOf(info.colour), pixelsOf(info.mask)
	if pix == nil || mask == nil {
		return nil
	}

	hasAlpha := false
	for i := 0; i < len(pix); i += 4 {
		pix[i], pix[i+2] = pix[i+2], pix[i]
		hasAlpha = hasAlpha || pix[i+3] != 0
	}
	for i := 0; i < len(pix) && !hasAlpha; i += 4 { // an old icon, whose mask is white where it is clear
		pix[i+3] = ^mask[i]
	}
	return &image.NRGBA{Pix: pix, Stride: 4 * iconSide, Rect: image.Rect(0, 0, iconSide, iconSide)}
}

// pixelsOf returns blue, green, red and alpha for each pixel from the top left, or nil.
func pixelsOf(bitmap uintptr) []byte {
	header := struct { // BITMAPINFO
		size, width, height int32
		planes, depth       uint16
		_                   [6 + 3]uint32
	}{size: 40, width: iconSide, height: -iconSide, planes: 1, depth: 32}
	dc := call(createCompatibleDC, 0)
	defer call(deleteDC, dc)
	pix := make([]byte, 4*iconSide*iconSide)
	if try(getDIBits, dc, bitmap, 0, iconSide, uintptr(unsafe.Pointer(&pix[0])), uintptr(unsafe.Pointer(&header)), 0) != nil {
		return nil
	}
	return pix
}
