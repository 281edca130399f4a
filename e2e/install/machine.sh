#!/bin/sh
# The life of a kiosk machine, from install to purge. run.sh runs it in a clean root.
# Its standard output is a tar archive of the screens and logs that the tests leave.
set -eu
[ -e /given/carrel.deb ] || { echo "This changes the machine. Use make test-package." >&2; exit 1; }
cd /root
exec 3>&1 >&2
trap '[ ! -d /tmp/rig/build/out ] || tar --create --directory /tmp/rig/build/out . >&3' EXIT

step() { echo "== $(date +%T) $*"; }

fail() {
	echo "FAILED: $*" >&2
	tail -n 25 /var/log/lightdm/lightdm.log /var/lib/carrel/.xsession-errors /var/lib/carrel/data/carrel.log >&2 || :
	exit 1
}

quietly() { "$@" >/tmp/output 2>&1 || { tail -n 40 /tmp/output >&2; fail "$*"; }; }

apt_get() { quietly apt-get -y --no-install-recommends "$@"; }

# says TEXT COMMAND... wants the command to print the text.
says() {
	text=$1
	shift
	"$@" >/tmp/output 2>&1 || :
	grep -qF -e "$text" /tmp/output || fail "$* printed no \"$text\", but: $(cat /tmp/output)"
}

await() {
	for _ in $(seq 300); do
		if "$@" >/dev/null 2>&1; then return; fi
		sleep 0.2
	done
	fail "gave up waiting for: $*"
}

snapshot() {
	find /etc /usr/share/lightdm -printf '%p %y %m %u %g %l\n' | sort
	find /etc -type f -exec md5sum {} + | sort
}

unchanged() { snapshot | diff /tmp/before - || fail "$1"; }

startup() {
	ls -ld /etc/X11/default-display-manager /etc/X11/xorg.conf.d/* /etc/lightdm /etc/sysctl.d/*carrel* /usr/share/xsessions/carrel* \
		/etc/systemd/system/display-manager.service /etc/systemd/system/default.target 2>/dev/null || :
}

session_tests() {
	(cd /tmp/rig && runuser -u carrel -- /given/session.test -test.v "$@") || { tail -n 20 /tmp/rig/build/out/*/*-session.txt; fail "the session's tests"; }
}

owned() { [ -z "$(find /var/lib/carrel ! -user carrel)" ] || fail "the kiosk's home holds another account's files"; }

echo force-unsafe-io >/etc/dpkg/dpkg.cfg.d/throwaway

step "installing changes nothing about the start"
apt_get update
if apt-get -s --install-recommends install /given/carrel.deb | grep -E '^Inst (lightdm|gdm3|sddm|xdm) '; then
	fail "the package pulls in a display manager"
fi
apt_get install /given/carrel.deb
[ -z "$(startup)" ] || fail "installing left $(startup)"
for language in ar zh-cn; do says : fc-list ":lang=$language"; done
says enable bash -c '. /usr/share/bash-completion/completions/carrel; COMP_WORDS=(carrel kiosk e) COMP_CWORD=2; _carrel carrel e; echo "${COMPREPLY[@]}"'
says 'with sudo' runuser -u nobody -- carrel kiosk enable

step "the session works on the declared dependencies, and a screen and its reader"
apt_get install xvfb at-spi2-core
printf 'Shelve-by-Dewey 9\n' >staff.txt
printf 'idle_timeout = "20s"\n\n[[programs]]\nname = "Notice"\ncommand = ["sleep", "4321"]\n' >terminal.toml
carrel --data-dir /var/lib/carrel/data setup --from terminal.toml --password-file staff.txt
echo 73915824 | carrel --data-dir /var/lib/carrel/data patrons add 21234000567890 --name 'Imogen Reader'
[ ! -e /var/lib/carrel/data/carrel.key ] || fail "the key is in a file, not in the keyring"
mkdir -p -m 1777 /tmp/.X11-unix
install -d -o carrel /tmp/rig /tmp/rig/build /tmp/rig/build/bin
touch /tmp/rig/go.mod
ln -s /usr/bin/carrel /tmp/rig/build/bin
session_tests -test.skip WholeVisit
find /var/lib/carrel/data -mindepth 1 -delete

step "enable, twice"
snapshot >/tmp/before 2>/dev/null
says 'install lightdm' carrel kiosk enable --dry-run
echo short | carrel kiosk enable 2>/dev/null && fail "a short staff password was taken"
unchanged "a dry run or a refused password changed the machine" 2>/dev/null
quietly carrel kiosk enable --from terminal.toml --password-file staff.txt
says lightdm.service readlink /etc/systemd/system/display-manager.service
snapshot >/tmp/before
quietly carrel kiosk enable --from terminal.toml --password-file staff.txt
unchanged "the second enable changed something"
quietly carrel kiosk disable
[ ! -L /etc/systemd/system/display-manager.service ] || fail "LightDM still starts on a machine that had no display manager"

step "commands reach the kiosk's data while the session is down"
apt_get install firefox-esr # for the whole visit, and before the snapshot
printf '[Seat:*]\nxserver-command=/given/xserver\nautologin-user=nobody\n' >/etc/lightdm/lightdm.conf
echo /usr/sbin/gdm3 >/etc/X11/default-display-manager
ln -s /lib/systemd/system/gdm3.service /etc/systemd/system/display-manager.service
snapshot >/tmp/before
quietly carrel kiosk enable
says 20s carrel settings get idle_timeout
echo 73915824 | carrel patrons add 1001 --name 'While Down'
echo 'a long passphrase' | carrel backup /root/backup.age
says root stat -c %U /root/backup.age
says 'with sudo' runuser -u nobody -- carrel status
owned

step "a whole visit, on what the README's two commands bring"
carrel settings export >before-visit.toml
carrel settings set idle_timeout 10m
echo 73915824 | carrel patrons add 21234000567890 --name 'Imogen Reader'
session_tests -test.run WholeVisit
carrel settings import before-visit.toml

step "LightDM logs in to the kiosk"
mkdir -p /run/dbus
dbus-daemon --system --fork
# As systemd does, with Restart=always.
(while [ ! -e /tmp/halt ]; do sh -c 'echo $$ >/tmp/lightdm.pid; exec lightdm' >/dev/null 2>&1 || :; sleep 1; done) &

# process PATTERN prints the id of a process of this root whose command line matches.
process() { grep -las "$1" /proc/[0-9]*/cmdline | cut -d/ -f3 | grep -m 1 .; }
guard() { process '^/usr/bin/carre[l].run.--data-dir./var/lib/carrel/data.$'; }
greeter() { process '^/usr/sbin/lightdm-gtk-greete[r]'; }
locked() { guard && carrel status | grep -q locked; }
gone() { [ ! -e "/proc/$1" ]; }
await locked

step "commands reach it while the session is up"
carrel settings set idle_timeout 7m
echo 73915824 | carrel patrons add 1002 --name 'While Up'
carrel doctor | tee /tmp/doctor || :
grep -Eq '^ok +keyring' /tmp/doctor || fail "the session cannot read the key that enable stored"
owned

for ending in 'TERM ^/usr/bin/carre[l].run' 'KILL ^/usr/bin/carre[l].run' 'KILL ^Xvf[b]'; do
	step "it starts again, locked, after $ending"
	lightdm=$(cat /tmp/lightdm.pid) old=$(guard)
	kill "-${ending% *}" "$(process "${ending#* }")"
	await gone "$lightdm"
	await gone "$old"
	await locked
	[ ! -e /var/log/lightdm/seat0-greeter.log ] || fail "a greeter was started"
done

step "the note that Exit leaves leads to the greeter"
runuser -u carrel -- touch /var/lib/carrel/staff-exit
kill "$(guard)"
await greeter
USER=librarian /usr/libexec/carrel/after-session
[ ! -e /var/lib/carrel/staff-exit ] || fail "the greeter would follow the administrator's session"
touch /tmp/halt
kill "$(cat /tmp/lightdm.pid)"
wait

step "disable, twice"
quietly carrel kiosk disable
says 'not a kiosk' carrel kiosk disable
unchanged "disable did not put back what was there"

step "upgrade, remove and purge keep the data"
quietly carrel kiosk enable
quietly dpkg -i /given/carrel.deb
says 7m carrel settings get idle_timeout
quietly dpkg --remove carrel
unchanged "removing the package left a kiosk without its session"
quietly dpkg --purge carrel
usermod --shell /usr/sbin/nologin carrel # as earlier packages left it
quietly dpkg -i /given/carrel.deb
says :/bin/true getent passwd carrel
says 'While Up' carrel --data-dir /var/lib/carrel/data patrons list
step PASS
