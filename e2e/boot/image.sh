#!/bin/sh
# Follows docs/install.md in a clean root, and writes the machine to standard
# output: a tar archive of its disk, kernel and initrd, and of three USB sticks.
set -eu
[ -e /given/carrel.deb ] || { echo "This changes the machine. Use make test-boot." >&2; exit 1; }
exec 3>&1 >&2

echo force-unsafe-io >/etc/dpkg/dpkg.cfg.d/throwaway
apt-get -qq update
apt-get -qq install --no-install-recommends linux-image-amd64 systemd-sysv dosfstools kbd procps firefox-esr mousepad wmctrl /given/carrel.deb >/dev/null
echo shelve9dewey | carrel kiosk enable
echo 73915824 | carrel patrons add 21234000567890 --name 'Imogen Reader'
# The test's way into the sandbox: this tile runs what is written to a pipe.
carrel programs add Save -- sh -c 'echo essay number $((6 * 7)) >~/draft; mkfifo orders answers; xterm -e sleep 4321 & exec sh <>orders 1<>answers 2>&1'
carrel programs add Write -- sh -c 'mousepad ~/letter & until [ -e .browse ]; do sleep 1; done; exec firefox-esr /opt/greedy.html'
cat >/opt/greedy.html <<'PAGE'
<!doctype html><title>Greedy</title>
<script>const kept = []; setInterval(() => kept.push(new Uint8Array(16 << 20).fill(1)), 0)</script>
PAGE
cp /given/page.py /opt

# The test's way in: a root shell on the second serial port.
cat >/etc/systemd/system/test-shell.service <<'UNIT'
[Service]
ExecStart=/bin/sh -c 'stty raw -echo && echo ready && cat | sh 2>&1'
StandardInput=tty
TTYPath=/dev/ttyS1
[Install]
WantedBy=multi-user.target
UNIT
systemctl enable test-shell
rm /usr/sbin/policy-rc.d

# A plain bind shows the root without what is mounted in it, such as this folder.
cd "$(mktemp -d -p /var/cache/apt/archives)"
mkdir /dev/root
mount --bind / /dev/root
mkfs.ext4 -q -d /dev/root disk 5G
apt-get -qq install --no-install-recommends exfatprogs >/dev/null # only now, as a kiosk does without
truncate -s 8M FAT EXFAT NTFS
mkfs.vfat -n FAT FAT
mkfs.exfat -L EXFAT EXFAT
mkfs.ntfs --quiet --force --quick -L NTFS NTFS
cp /vmlinuz /initrd.img .
tar --create --sparse . >&3
