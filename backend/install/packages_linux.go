package install

// needs lists what a kiosk needs but the .deb cannot depend on, since installing a display manager
// or a service changes how a machine starts, and an office program is large.
// Each is a path that proves it, and its package.
var needs = [][2]string{
	{"/usr/sbin/lightdm", "lightdm"},
	{"/usr/share/xgreeters", "lightdm-gtk-greeter"},
	{"/usr/bin/Xorg", "xserver-xorg"},
	{"/usr/bin/x-terminal-emulator", "xterm"}, // the administrator's way in, with the text consoles shut
	{"/usr/bin/udiskie", "udiskie"},
	{"/usr/bin/pkaction", "polkitd"}, // which lets the account at the screen mount a stick
	{"/sbin/mount.ntfs", "ntfs-3g"},
	{"/usr/bin/pulseaudio", "pulseaudio"},
	{"/usr/bin/orca", "orca"},
	{"/usr/lib/speech-dispatcher-modules/sd_espeak-ng", "speech-dispatcher-espeak-ng"},
	{"/usr/libexec/at-spi-bus-launcher", "at-spi2-core"},
	{"/usr/lib/cups/daemon/cups-driverd", "cups"},
	{"/usr/bin/lowriter", "libreoffice-writer"},
	{"/usr/bin/localc", "libreoffice-calc"},
	{"/usr/lib/libreoffice/program/libvclplug_gtk3lo.so", "libreoffice-gtk3"}, // for the screen reader, contrast and sticks
	// These find printers, on the network and on USB.
	{"/usr/sbin/cups-browsed", "cups-browsed"},
	{"/usr/sbin/avahi-daemon", "avahi-daemon"},
	{"/usr/share/doc/libnss-mdns", "libnss-mdns"},
	{"/usr/share/doc/ipp-usb", "ipp-usb"},
}

func (m Machine) missingPackages() (missing []string) {
	for _, need := range needs {
		if !m.has(need[0]) {
			missing = append(missing, need[1])
		}
	}
	return missing
}
