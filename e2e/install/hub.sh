#!/bin/sh
# The life of a hub's machine, from install to purge. `make test-hub-package` runs it in a clean root.
# That has no running systemd, so the unit is only checked, and its command is started by hand.
set -eu
[ -e /given/carrel-hub.deb ] || { echo "This changes the machine. Use make test-hub-package." >&2; exit 1; }
cd /root

step() { echo "== $(date +%T) $*"; }
fail() { echo "FAILED: $*" >&2; exit 1; }
quietly() { "$@" >/tmp/output 2>&1 || { tail -n 40 /tmp/output >&2; fail "$*"; }; }

# says TEXT COMMAND... wants the command to print the text.
says() {
	text=$1
	shift
	"$@" >/tmp/output 2>&1 || :
	grep -qF -e "$text" /tmp/output || fail "$* printed no \"$text\", but: $(cat /tmp/output)"
}

echo force-unsafe-io >/etc/dpkg/dpkg.cfg.d/throwaway

step "it installs without a desktop, and starts nothing"
quietly apt-get update
quietly apt-get -y install /given/carrel-hub.deb
if dpkg-query -W | grep -E 'gtk|webkit|libx11'; then fail "the package pulls in a desktop's libraries"; fi
[ ! -L /etc/systemd/system/multi-user.target.wants/carrel-hub.service ] || fail "the service is enabled"

step "root works on the service's data, as its account"
echo 'a long password' | says 'Set up /var/lib/carrel-hub' carrel-hub setup
echo 7391 | carrel-hub patrons add 1001 --name Reader
echo 'a long passphrase' | carrel-hub backup /root/backup.age
says root stat -c %U /root/backup.age
says 'with sudo' runuser -u nobody -- carrel-hub patrons list

step "it serves, and keeps nothing of root"
carrel-hub serve --listen 127.0.0.1:0 --console 127.0.0.1:0 >/tmp/serving &
for _ in $(seq 100); do carrel-hub doctor | grep -q '1 serving' && break || sleep 0.2; done
says '1 serving' carrel-hub doctor
uid=$(id -u carrel-hub)
grep -Eq "^Uid:(\s+$uid){4}$" "/proc/$!/status" || fail "it could become root again"
says "ok" bash -c 'exec 3<>"/dev/tcp/127.0.0.1/$0"; printf "GET /healthz HTTP/1.0\r\nHost: localhost\r\n\r\n" >&3; cat <&3' "$(sed -n 's/^Console: .*://p' /tmp/serving)"
kill $!
wait $!
[ -z "$(find /var/lib/carrel-hub ! -user carrel-hub -o -perm /077)" ] || fail "the data folder holds files that are not the account's alone"

step "systemd accepts the unit, and finds it well confined"
quietly apt-get -y --no-install-recommends install systemd
quietly systemd-analyze verify --man=no carrel-hub.service
quietly systemd-analyze security --offline=true --threshold=25 carrel-hub.service
tail -n 1 /tmp/output
quietly systemctl enable carrel-hub

step "upgrade, remove and purge keep the data"
quietly dpkg -i /given/carrel-hub.deb
quietly dpkg --purge carrel-hub
[ ! -L /etc/systemd/system/multi-user.target.wants/carrel-hub.service ] || fail "the service is still enabled"
quietly dpkg -i /given/carrel-hub.deb
says Reader carrel-hub patrons list
step PASS
