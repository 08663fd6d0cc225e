#!/bin/sh
# Packs the staged tree for Debian, without root. packaging.mk sets the BCSG_ variables.
set -eu
umask 022

command -v dpkg-shlibdeps > /dev/null || {
    echo "make deb needs dpkg-shlibdeps (on Debian: apt install dpkg-dev)" >&2
    exit 1
}

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 1' HUP INT TERM
# dpkg-shlibdeps expects the layout of a source package.
tree=$scratch/debian/bcsg
mkdir -p "$tree/DEBIAN"
: > "$scratch/debian/control"

sh "$(dirname "$0")/stage.sh" "$tree/usr"
strip --remove-section=.comment --remove-section=.note "$tree"/usr/bin/*
strip --strip-debug --enable-deterministic-archives "$tree"/usr/lib/*.a

documents=$tree/usr/share/doc/bcsg
notices=$tree/usr/share/bcsg/studio/NOTICES.txt
mkdir -p "$documents"
ln -s ../../bcsg/docs "$documents/manual"
{
    printf 'No licence has been chosen for bcsg itself.\n\n'
    [ ! -f "$notices" ] || cat "$notices"
} > "$documents/copyright"
cat > "$documents/changelog" << END
bcsg ($BCSG_RELEASE) unstable; urgency=medium

  * Release $BCSG_RELEASE.

 -- $BCSG_MAINTAINER  $(date -u -R ${SOURCE_DATE_EPOCH:+-d "@$SOURCE_DATE_EPOCH"})
END
gzip -9n "$tree"/usr/share/man/man1/*.1 "$documents/changelog"

shared=$(cd "$scratch" && dpkg-shlibdeps -O debian/bcsg/usr/bin/*)
# `bcsg run` compiles and links, so it needs the packages that these pkg-config files came from.
linked=libc6-dev
for name in $BCSG_CLI_REQUIRES; do
    owner=$(dpkg-query --search "$(pkg-config --variable=pcfiledir "$name")/$name.pc")
    linked="$linked, ${owner%%:*}"
done
architecture=$(dpkg --print-architecture)

cat > "$tree/DEBIAN/control" << END
Package: bcsg
Version: $BCSG_RELEASE
Architecture: $architecture
Maintainer: $BCSG_MAINTAINER
Installed-Size: $(du -sk --apparent-size "$tree/usr" | cut -f 1)
Depends: ${shared#shlibs:Depends=}, gcc | clang, tcc, $linked, libpangocairo-1.0-0 (>= 1.50)
Recommends: fonts-dejavu-core, pkg-config
Suggests: bash-completion, parallel
Section: devel
Priority: optional
Description: compiler for bag-context grammars
 bcsg compiles bag-context grammars to C, and draws what they derive. This
 package holds the command, the libraries and headers for embedding a generator
 in a program, the manual and example grammars.
END
(cd "$tree" && find usr -type f -exec md5sum {} +) | LC_ALL=C sort -k 2 > "$tree/DEBIAN/md5sums"

package=$BCSG_BUILD/bcsg_${BCSG_RELEASE}_$architecture.deb
dpkg-deb --root-owner-group --build "$tree" "$scratch/package.deb" > /dev/null
mv "$scratch/package.deb" "$package"
printf 'The package is %s\n' "$package"
