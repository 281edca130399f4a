#!/bin/sh
# Usage: package.sh PROGRAM RECIPE
#
# Packs build/bin/PROGRAM as build/out/PROGRAM_VERSION_ARCH.deb. It needs build/tools/nfpm.
set -eu
program=$1 recipe=$2
cd "$(dirname "$0")/../.."
umask 022

# v1.2.0 gives 1.2.0, v1.2.0-rc1 gives 1.2.0~rc1, and three commits after v1.2.0 give 1.2.0+3.gHASH.
described=$(git describe --tags --match 'v[0-9]*' 2>/dev/null ||
	echo "v0.0.0-$(git rev-list --count HEAD || echo 0)-g$(git rev-parse --short HEAD || echo 0)")
DEB_VERSION=$(echo "${described#v}" | sed -E 's/-([0-9]+)-g([0-9a-f]+)$/+\1.g\2/; s/[^0-9A-Za-z.+]/~/g')
SOURCE_DATE_EPOCH=$(git log -1 --format=%ct || date +%s)
MAINTAINER=${MAINTAINER:-The Carrel authors <maintainers@carrel.example>}
ARCH=$(dpkg --print-architecture)

stage=build/out/deb
share=$stage/usr/share
rm -rf $stage build/out/"$program"_*.deb
trap 'rm -rf $stage' EXIT

# put writes standard input to a file, making its folder.
put() { install -D -m 644 /dev/stdin "$1"; }

build/linux/files.sh install /usr $stage "$program"
strip "$stage/usr/bin/$program"
mv $share/zsh/site-functions $share/zsh/vendor-completions # where Debian's zsh looks

put "$share/doc/$program/changelog" <<END
$program ($DEB_VERSION) unstable; urgency=medium

  * Built from $described. The repository's log lists the changes.

 -- $MAINTAINER  $(date -Ru -d "@$SOURCE_DATE_EPOCH")
END
gzip -9n "$share/man/man1/$program.1" "$share/doc/$program/changelog"

# The licences of the Go modules ask to travel with the program.
go version -m "build/bin/$program" | awk '$1 == "dep" { print $2 }' | xargs go list -m -f '{{.Path}} {{.Dir}}' | while read -r module dir; do
	printf '\n==== %s ====\n\n' "$module"
	find "$dir" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' \) -exec cat {} +
done | gzip -9n | put "$share/doc/$program/module-licences.gz"

# dpkg-shlibdeps works only beside a debian/control.
put $stage/debian/control </dev/null
LIBRARIES=$(cd $stage && dpkg-shlibdeps -O "usr/bin/$program")
LIBRARIES=${LIBRARIES#shlibs:Depends=}

export DEB_VERSION SOURCE_DATE_EPOCH MAINTAINER ARCH LIBRARIES
build/tools/nfpm package --config "$recipe" --packager deb --target build/out
