# package.sh sets the variables, and makes what is in build/out/deb.
name: carrel
arch: ${ARCH}
version: ${DEB_VERSION}
version_schema: none
section: x11
priority: optional
maintainer: ${MAINTAINER}
description: |-
  sign-in and idle lock for shared public terminals
  Patrons sign in with a library card, use programs in a private workspace, and
  are signed out when they walk away. Installing this package does not change
  how the machine starts; "carrel kiosk enable" does.
umask: 0o022

depends:
  - ${LIBRARIES}
  - adduser
  - bubblewrap
  - ca-certificates
  - dbus-daemon | dbus
  - fonts-dejavu-core
  - fonts-wqy-microhei | fonts-noto-cjk # the login view names Chinese in Chinese
  - gnome-keyring
  - libglib2.0-bin
  - librsvg2-common # the file manager's icons
  - openbox
  - thunar
  - desktop-file-utils
  - x11-xkb-utils
  - xdg-dbus-proxy
  - xdg-utils
  - xkb-data
recommends:
  - at-spi2-core
  - cups-client
  - fonts-noto-core
  - orca
  - pulseaudio
  - speech-dispatcher-espeak-ng
# Not recommended, or apt would install a display manager. `carrel kiosk enable` does that.
suggests:
  - lightdm
  - xserver-xorg
  - firefox-esr | chromium

scripts:
  postinstall: build/linux/postinst
  preremove: build/linux/prerm

contents:
  - { src: build/out/deb/usr, dst: /usr, type: tree }
