#!/bin/sh
# Usage: check-fresh.sh [TARGET...]
#
# Clones what is committed into a clean root that has only sudo, make, git, Go
# and Node, and makes each target (run and test, unless named) as an ordinary user.
set -eu

if [ "${1-}" != --inside ]; then
	cd "$(dirname "$0")/.."
	[ $# -gt 0 ] || set -- run test
	given=$(mktemp -d)
	trap 'rm -rf "$given"' EXIT
	chmod 755 "$given"
	git clone --quiet --bare --no-local . "$given/carrel.git"
	cp build/check-fresh.sh "$given"
	{
		go env GOPROXY GOSUMDB GOFLAGS GOMODCACHE | {
			for name in GOPROXY GOSUMDB GOFLAGS GOMODCACHE; do read -r value && echo "export $name='$value'"; done
		}
		echo "export npm_config_registry='$(npm config get registry)'"
		echo "export PATH='$(go env GOROOT)/bin:/opt/node/bin:/usr/bin:/bin'"
	} >"$given/environment"
	npm_cache=$(npm config get cache)
	mkdir -p "$npm_cache" "$(go env GOCACHE)" "$(go env GOMODCACHE)"
	# Go, its modules and the clone keep their paths, which are part of the build cache's keys.
	build/clean-root.sh \
		--show "$given" /given \
		--show "$(go env GOROOT)" "$(go env GOROOT)" \
		--show "$(node -p process.execPath)" /opt/node/bin/node \
		--show "$(dirname "$(readlink -f "$(command -v npm)")")/.." /opt/node/npm \
		--lend "$(go env GOMODCACHE)" "$(go env GOMODCACHE)" \
		--lend "$(go env GOCACHE)" /home/fresh/.cache/go-build \
		--lend "$npm_cache" /home/fresh/.npm \
		/given/check-fresh.sh --inside "$PWD" "$@"
	exit
fi

clone=$2
shift 2
apt-get -qq update
apt-get -qq install --no-install-recommends sudo make git ca-certificates >/dev/null
cat /etc/ssl/host.crt >>/etc/ssl/certs/ca-certificates.crt
ln -s ../npm/bin/npm-cli.js /opt/node/bin/npm
ln -s ../npm/bin/npx-cli.js /opt/node/bin/npx

useradd --home-dir /home/fresh --shell /bin/sh fresh
printf '%s\n' 'fresh ALL=(ALL) NOPASSWD: ALL' 'Defaults env_keep += "http_proxy https_proxy no_proxy"' >/etc/sudoers.d/fresh
chmod 755 /root # the module cache may be in it
mkdir -p "$clone"
cp -r /given/carrel.git /srv
chown -R fresh: /home/fresh "$clone" /srv/carrel.git "$(. /given/environment && echo "$GOMODCACHE")"

# shellcheck disable=SC2016 # The user's shell expands these.
runuser -u fresh -- sh -euc '
	. /given/environment
	export SSL_CERT_FILE=/etc/ssl/host.crt NODE_EXTRA_CA_CERTS=/etc/ssl/host.crt
	git clone --quiet file:///srv/carrel.git "$0"
	cd "$0"
	for target; do
		make "$target"
		echo "make $target works in a clean root."
	done' "$clone" "$@"
