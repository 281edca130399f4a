// Package boot starts a kiosk machine in QEMU, with the real kernel, systemd,
// logind and Xorg, and works it from outside. `make test-boot` runs it.
package boot
