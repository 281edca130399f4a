# package.sh sets the variables, and makes what is in build/out/deb.
name: carrel-hub
arch: ${ARCH}
version: ${DEB_VERSION}
version_schema: none
section: net
priority: optional
maintainer: ${MAINTAINER}
description: |-
  server and staff console for a library's Carrel terminals
  The hub gives rooms of public terminals one list of patrons, one count of
  minutes and one screen for staff. It keeps its data in SQLite or PostgreSQL.
  Nothing is served until "carrel-hub setup" is run and the service is enabled.
umask: 0o022

depends:
  - ${LIBRARIES}
  - adduser
  - ca-certificates
suggests:
  - postgresql

scripts:
  postinstall: build/linux/hub/postinst
  preremove: build/linux/hub/prerm
  postremove: build/linux/hub/postrm

contents:
  - { src: build/out/deb/usr, dst: /usr, type: tree }
  - { src: build/linux/hub/default, dst: /etc/default/carrel-hub, type: config }
