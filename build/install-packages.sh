#!/bin/sh
# Usage: install-packages.sh GROUP...
#
# Installs those packages of each group in packages.txt that this machine
# lacks. With nothing missing it is silent and needs neither root nor network.
set -eu

table=$(dirname "$0")/packages.txt

fail() {
	printf '%s\n' "$@" >&2
	exit 1
}

has() {
	case $1 in
	command) command -v "$2" ;;
	lib) pkg-config --exists "$2" ;;
	header) echo "#include <$2>" | gcc -E - ;;
	file) test -e "$2" ;;
	font) fc-list ":lang=$2" | grep -q . ;;
	*) return 1 ;;
	esac >/dev/null 2>&1
}

alternatives() { echo "$1" | tr , ' '; }

present() {
	for thing in $(alternatives "${1#*:}"); do
		if has "${1%%:*}" "$thing"; then return 0; fi
	done
	return 1
}

# missing prints the PACKAGE column of the given groups' rows whose probe fails.
missing() {
	for wanted; do
		while read -r group probe packages; do
			if [ "$group" = "$wanted" ] && ! present "$probe"; then echo "$packages"; fi
		done <"$table"
	done
}

# offered prints the first alternative that apt can install.
offered() {
	for package in $(alternatives "$1"); do
		if LC_ALL=C apt-cache policy "$package" | grep -q 'Candidate: [0-9]'; then
			echo "$package"
			return
		fi
	done
	fail "apt offers no package $1. Check its sources (on Ubuntu, enable universe)."
}

# names puts a list of PACKAGE columns on one line, by their first names.
names() { echo "$1" | cut -d, -f1 | xargs; }

apt_get() {
	$sudo env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300 "$@"
}

for group; do
	grep -q "^$group " "$table" || fail "$table has no group $group."
done

lacking=$(missing "$@")
[ -n "$lacking" ] || exit 0

command -v apt-get >/dev/null ||
	fail "Install your system's equivalents of these Debian packages, then try again:" "  $(names "$lacking")"

sudo=
if [ "$(id -u)" -ne 0 ]; then
	command -v sudo >/dev/null ||
		fail "There is no sudo here. Run this as root, then try again:" "  apt-get update && apt-get install $(names "$lacking")"
	sudo=sudo
fi

echo "Installing $(names "$lacking")"
apt_get update || echo "Some package lists could not be updated; trying with the rest." >&2
chosen=
for packages in $lacking; do
	chosen="$chosen $(offered "$packages")"
done
# The tests start their own servers, so apt is to start none. A machine's own policy is left alone.
policy=/usr/sbin/policy-rc.d
if [ ! -e $policy ]; then
	trap '$sudo rm -f $policy' EXIT
	trap 'exit 1' HUP INT TERM
	printf '#!/bin/sh\nexit 101\n' | $sudo install -m 755 /dev/stdin $policy
fi
# shellcheck disable=SC2086 # One word for each package.
apt_get install -y --no-install-recommends $chosen
for package in $chosen; do
	case $package in
	slapd | postgresql) [ ! -d /run/systemd/system ] || $sudo systemctl disable "$package" ;; # nor at the next boot
	esac
done

lacking=$(missing "$@")
[ -z "$lacking" ] || fail "Still missing after the install: $(names "$lacking")"
