#!/bin/sh
# install.sh install|uninstall. An installed tree lists its own files, and the folders that were made
# for them. So uninstalling needs no build and spares all else, and an upgrade leaves nothing stale.
set -eu
umask 022

prefix=$BCSG_PREFIX
# Not every shell expands the tilde of PREFIX=~/.local.
case $prefix in \~ | \~/*) prefix=$HOME${prefix#\~} ;; esac
root=$prefix
[ -z "$BCSG_DESTDIR" ] || root=${BCSG_DESTDIR%/}/${prefix#/}
case $root in /* | '') ;; *) root=$PWD/$root ;; esac
manifest=$root/share/bcsg/manifest

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 1' HUP INT TERM

# The manifest goes after the files, so that a removal that fails can be tried again.
remove_installed() {
    LC_ALL=C sort -r "$manifest" > "$scratch/old"
    while IFS= read -r path; do
        case $path in */) ;; *) rm -f "$root/$path" ;; esac
    done < "$scratch/old"
    rm "$manifest"
    while IFS= read -r path; do
        case $path in */) rmdir "$root/$path" 2>/dev/null || true ;; esac
    done < "$scratch/old"
}

install_staged() {
    (cd "$scratch/tree" && find . -type d ! -name .) | cut -c 3- > "$scratch/folders"
    (cd "$scratch/tree" && find . -type f) | cut -c 3- > "$scratch/files"
    while IFS= read -r path; do
        [ -d "$root/$path" ] || printf '%s/\n' "$path"
    done < "$scratch/folders" > "$scratch/made"
    mkdir -p "$root/share/bcsg"
    LC_ALL=C sort "$scratch/made" "$scratch/files" > "$manifest"
    while IFS= read -r path; do
        mkdir -p "$root/$path"
    done < "$scratch/folders"
    while IFS= read -r path; do
        case $path in bin/*) mode=755 ;; *) mode=644 ;; esac
        install -m "$mode" "$scratch/tree/$path" "$root/$path"
    done < "$scratch/files"
}

if [ "$1" = install ]; then
    sh "$(dirname "$0")/stage.sh" "$scratch/tree"
    [ ! -f "$manifest" ] || remove_installed
    install_staged
    printf 'Installed %s\n' "$root/bin/bcsg"
elif [ -f "$manifest" ]; then
    remove_installed
    printf 'Removed bcsg from %s\n' "$root"
else
    printf 'Nothing to remove: there is no %s\n' "$manifest"
fi
