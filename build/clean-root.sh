#!/bin/sh
# Usage: clean-root.sh [--show FROM TO | --lend FROM TO]... COMMAND...
#
# Runs COMMAND as root in a minimal system of this machine's release, which is
# thrown away afterwards with its mounts and processes. --show puts a file or
# folder there read-only. --lend puts a folder there whose changes are dropped.
#
# CARREL_RELEASE names another release on this machine's mirrors, such as trixie.
# The minimal system and the downloaded packages are kept in CARREL_ROOTS.
set -eu

if [ "$(id -u)" -ne 0 ]; then
	exec sudo --preserve-env=CARREL_RELEASE,CARREL_ROOTS,http_proxy,https_proxy,no_proxy "$0" "$@"
fi
PATH=/usr/sbin:/usr/bin:/sbin:/bin
umask 022
cache=${CARREL_ROOTS:-/var/tmp/carrel-roots}
own=$(. /etc/os-release && echo "${UBUNTU_CODENAME:-$VERSION_CODENAME}")
release=${CARREL_RELEASE:-$own}
case $release in *[!a-z]*)
	echo "\"$release\" is not a release's code name. Write one such as bookworm or trixie." >&2
	exit 1
	;;
esac
base=$cache/$release

# sources prints the mirror, suite and component of each of the release's lists, after this machine's own.
sources() {
	# shellcheck disable=SC2016 # apt expands these.
	apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE) $(COMPONENT)' 'Created-By: Packages' |
		grep -E " $own(-updates|-security)? (main|universe)\$" | sed "s/ $own/ $release/" | awk '!seen[$0]++'
}

if [ "${1-}" != --inside ]; then
	mkdir -p "$cache/archives"
	if [ -L "$cache" ] || [ ! -O "$cache" ]; then
		echo "$cache is not root's own folder. Remove it, or set CARREL_ROOTS." >&2
		exit 1
	fi
	if [ ! -d "$base" ]; then
		mirror=$(sources | awk -v release="$release" '$2 == release { print $1; exit }')
		rm -rf "$base.new"
		unshare --mount --pid --fork debootstrap --variant=minbase --cache-dir="$cache/archives" "$release" "$base.new" "$mirror" >&2
		mv "$base.new" "$base"
	fi
	scratch=$(mktemp -d "$cache/run.XXXXXX")
	trap 'cp -ln "$scratch"/archives/*.deb "$cache/archives" || :; rm -rf --one-file-system "$scratch"' EXIT
	trap 'exit 1' HUP INT TERM
	cp -al "$cache/archives" "$scratch/archives"
	unshare --mount --pid --ipc --uts --kill-child "$0" --inside "$scratch" "$@"
	exit
fi

scratch=$2 root=$2/root
shift 2

lend() {
	layer=$(mktemp -d "$scratch/layer.XXXXXX")
	mkdir -p "$layer/upper" "$layer/work" "$2"
	mount -t overlay -o "lowerdir=$1,upperdir=$layer/upper,workdir=$layer/work,metacopy=on,volatile" overlay "$2"
}

show() {
	if [ -d "$1" ]; then mkdir -p "$2"; else install -D /dev/null "$2"; fi
	mount --bind -o ro "$1" "$2"
}

lend "$base" "$root"
mount -t proc proc "$root/proc"
mount -t sysfs -o ro sysfs "$root/sys"
mount -t tmpfs -o mode=755 tmpfs "$root/dev"
for device in null zero full random urandom tty; do cp -a "/dev/$device" "$root/dev"; done
mkdir -m 1777 "$root/dev/shm" "$root/dev/pts"
mount -t devpts -o newinstance,ptmxmode=666 devpts "$root/dev/pts"
ln -s pts/ptmx /proc/self/fd "$root/dev"
ln -s fd/0 "$root/dev/stdin"
ln -s fd/1 "$root/dev/stdout"
ln -s fd/2 "$root/dev/stderr"
mount --bind "$scratch/archives" "$root/var/cache/apt/archives"

cp --remove-destination /etc/resolv.conf /etc/hosts "$root/etc"
sources | sed 's/^/deb /' >"$root/etc/apt/sources.list"
apt-config dump | grep -E '^Acquire::(https?::Proxy|Check-)' >"$root/etc/apt/apt.conf.d/90host" || :
echo 'Acquire::Languages "none"; APT::Keep-Downloaded-Packages "true";' >>"$root/etc/apt/apt.conf.d/90host"
install -D -m 644 /etc/ssl/certs/ca-certificates.crt "$root/etc/ssl/host.crt"
echo 'Acquire::https::CaInfo "/etc/ssl/host.crt";' >>"$root/etc/apt/apt.conf.d/90host"
# The network is this machine's, so no package may start its service.
printf '#!/bin/sh\nexit 101\n' >"$root/usr/sbin/policy-rc.d"
chmod +x "$root/usr/sbin/policy-rc.d"

while [ "$1" = --show ] || [ "$1" = --lend ]; do
	"${1#--}" "$2" "$root$3"
	shift 3
done

# Not chroot, inside which the kernel refuses the user namespaces that bubblewrap needs.
cd "$root"
pivot_root . mnt
umount --lazy /mnt
cd /
# This shell stays as process 1, to collect orphans.
env -i PATH="$PATH" HOME=/root LANG=C.UTF-8 DEBIAN_FRONTEND=noninteractive \
	${http_proxy:+"http_proxy=$http_proxy"} ${https_proxy:+"https_proxy=$https_proxy"} ${no_proxy:+"no_proxy=$no_proxy"} "$@"
exit
