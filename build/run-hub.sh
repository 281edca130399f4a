#!/bin/sh
# Starts the hub's demo, opens its console, and joins a real kiosk window to it.
# Closing that window ends both, and deletes their data.
set -eu
bin=$(dirname "$0")/bin
scratch=$(mktemp -d)

"$bin/carrel-hub" demo >"$scratch/printed" &
hub=$!
trap 'kill $hub 2>/dev/null && wait $hub || :; rm -rf "$scratch"' EXIT
trap 'exit 1' HUP INT TERM

printed() { sed -n "s/^$1: //p" "$scratch/printed"; }

until grep -qs '^Token: ' "$scratch/printed"; do
	kill -0 $hub 2>/dev/null # or it has said why it ended
	sleep 0.2
done
cat "$scratch/printed"

# Without a bus, nothing is left in the real keyring.
printf '%s\ndemo-staff\n' "$(printed Token)" | DBUS_SESSION_BUS_ADDRESS="unix:path=$scratch/no-bus" \
	"$bin/carrel" --data-dir "$scratch/terminal" hub join --name 'My window' >"$scratch/joined" 2>&1 ||
	{ cat "$scratch/joined" >&2; exit 1; }
echo 'The window is the terminal "My window". Its own staff password is demo-staff.'

xdg-open "$(printed Console)" >/dev/null 2>&1 &
"$bin/carrel" --data-dir "$scratch/terminal" run --windowed
