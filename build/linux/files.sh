#!/bin/sh
# Usage: files.sh install|uninstall PREFIX [DESTDIR [PROGRAM]]
#
# Puts the programs of build/bin, or one of them, under PREFIX with the files that
# go with them, or takes them away. Each .deb is packed from the same list.
set -eu
umask 022
case $2 in /*) ;; *)
	echo "PREFIX is \"$2\", but must be a whole path, such as /usr/local or \$HOME/.local." >&2
	exit 1
	;;
esac
action=$1 root=${3-}$2 programs=${4:-carrel carrel-hub}
case $root in /*) ;; *) root=$PWD/$root ;; esac
cd "$(dirname "$0")/../.."

# entry MODE PATH COMMAND... is a file that holds what the command prints.
entry() {
	mode=$1 path=$root/$2
	shift 2
	case $action in
	install)
		"$@" >"$made"
		install -D -m "$mode" "$made" "$path"
		;;
	uninstall) rm -f "$path" ;;
	esac
}

# copies MODE FOLDER FILE... are entries that keep their names.
copies() {
	access=$1 folder=$2
	shift 2
	for file; do entry "$access" "$folder/${file##*/}" cat "$file"; done
}

made=$(mktemp)
trap 'rm -f "$made"' EXIT

for program in $programs; do
	copies 755 bin "build/bin/$program"
	copies 644 "share/doc/$program" README.md docs/*.md
	entry 644 "share/doc/$program/copyright" cat LICENSE
	entry 644 "share/man/man1/$program.1" "build/bin/$program" manual man
	entry 644 "share/bash-completion/completions/$program" "build/bin/$program" manual bash
	entry 644 "share/zsh/site-functions/_$program" "build/bin/$program" manual zsh
	entry 644 "share/fish/vendor_completions.d/$program.fish" "build/bin/$program" manual fish
	case $program in
	carrel)
		copies 755 libexec/carrel build/linux/session build/linux/before-greeter build/linux/after-session
		copies 644 share/carrel build/linux/openbox*.xml
		copies 644 share/themes/Carrel/openbox-3 build/linux/theme/*
		copies 644 share/applications build/linux/carrel.desktop
		entry 644 share/icons/hicolor/scalable/apps/carrel.svg cat build/icon.svg
		;;
	carrel-hub) copies 644 lib/systemd/system build/linux/hub/carrel-hub.service ;;
	esac
done

if [ "$action" = uninstall ]; then
	for folder in libexec/carrel share/carrel share/themes/Carrel/openbox-3 share/themes/Carrel share/doc/carrel share/doc/carrel-hub; do
		[ ! -d "$root/$folder" ] || rmdir --ignore-fail-on-non-empty "$root/$folder"
	done
fi
