package display

import "carrel/internal/x11"

func core(opcode uint8) x11.Request { return x11.Request{Opcode: opcode} }

func extension(name string) func(uint8) x11.Request {
	return func(opcode uint8) x11.Request { return x11.Request{Extension: name, Opcode: opcode} }
}

var (
	internAtom            = core(16)
	getAtomName           = core(17)
	changeProperty        = core(18)
	deleteProperty        = core(19)
	getProperty           = core(20)
	listProperties        = core(21)
	grabServer            = core(36)
	ungrabServer          = core(37)
	setFontPath           = core(51)
	getFontPath           = core(52)
	changeKeyboardControl = core(102)
	getKeyboardControl    = core(103)
	changePointerControl  = core(105)
	getPointerControl     = core(106)
	setScreenSaver        = core(107)
	getScreenSaver        = core(108)
	listHosts             = core(110)
	setAccessControl      = core(111)
	killClient            = core(113)

	dpms            = extension("DPMS")
	dpmsGetTimeouts = dpms(2)
	dpmsSetTimeouts = dpms(3)
	dpmsEnable      = dpms(4)
	dpmsDisable     = dpms(5)
	dpmsInfo        = dpms(7)

	keyboard          = extension("XKEYBOARD")
	xkbUseExtension   = keyboard(0)
	xkbGetState       = keyboard(4)
	xkbLatchLockState = keyboard(5)
	xkbGetControls    = keyboard(6)
	xkbSetControls    = keyboard(7)
	xkbGetMap         = keyboard(8)
	xkbGetCompatMap   = keyboard(10)

	input              = extension("XInputExtension")
	xiGetButtonMapping = input(28)
	xiSetButtonMapping = input(29)
	xiQueryDeviceState = input(30)
	xiChangeHierarchy  = input(43)
	xiQueryVersion     = input(47)
	xiQueryDevice      = input(48)
	xiListProperties   = input(56)
	xiChangeProperty   = input(57)
	xiGetProperty      = input(59)

	randr              = extension("RANDR")
	rrQueryVersion     = randr(0)
	rrSetScreenSize    = randr(7)
	rrGetOutputInfo    = randr(9)
	rrGetCrtcInfo      = randr(20)
	rrSetCrtcConfig    = randr(21)
	rrGetCrtcGamma     = randr(23)
	rrSetCrtcGamma     = randr(24)
	rrGetResources     = randr(25) // the form that does not probe the monitors, which can make them blink
	rrSetCrtcTransform = randr(26)
	rrGetCrtcTransform = randr(27)
	rrGetPanning       = randr(28)
	rrSetPanning       = randr(29)
	rrSetOutputPrimary = randr(30)
	rrGetOutputPrimary = randr(31)
	rrGetMonitors      = randr(42)

	recordCreateContext = extension("RECORD")(1)
	resQueryClients     = extension("X-Resource")(1)
	resQueryResources   = extension("X-Resource")(5)
	fakeInput           = extension("XTEST")(2)
)
