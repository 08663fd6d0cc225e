#!/bin/sh
# setup.sh PACKAGE...: installs those of Debian's packages that are missing. On another system it
# names that system's, from the BCSG_ variables that setup.mk sets.
set -eu
[ $# -gt 0 ] || exit 0

if ! command -v apt-get > /dev/null || ! command -v dpkg-query > /dev/null; then
    echo "This is not Debian, so nothing is installed for you."
    if [ -n "$BCSG_FEDORA" ]; then
        echo "  Fedora:    sudo dnf install $BCSG_FEDORA"
        echo "  Arch:      sudo pacman -S --needed $BCSG_ARCH"
        echo "  Homebrew:  brew install $BCSG_BREW"
    fi
    [ -z "$BCSG_UNNAMED" ] || echo "  Any:       what Debian calls $BCSG_UNNAMED"
    exit 0
fi

for package; do
    shift
    dpkg-query -W -f '${db:Status-Status}\n' "$package" 2> /dev/null | grep -qx installed ||
        set -- "$@" "$package"
done
[ $# -gt 0 ] || exit 0

log=$(mktemp)
trap 'rm -f "$log"' EXIT
trap 'exit 1' HUP INT TERM

apt_get() {
    set -- env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300 "$@"
    [ "$(id -u)" = 0 ] || set -- sudo "$@"
    if [ -n "$BCSG_VERBOSE" ]; then
        "$@"
    elif ! "$@" > "$log" 2>&1; then
        tail -n 20 "$log" >&2
        return 1
    fi
}

echo "Installing $*"
# One source that cannot be reached need not be the one that has these.
apt_get update || true
apt_get install -y --no-install-recommends "$@"
