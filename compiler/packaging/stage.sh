#!/bin/sh
# stage.sh FOLDER: lays out all that is installed, as it lies under a prefix. No file holds the
# prefix, so the tree may be moved. packaging.mk sets the BCSG_ variables.
set -eu
tree=$1
here=$(dirname "$0")

fill_in() {
    sed -e "s|@VERSION@|$BCSG_RELEASE|" -e "s|@CLI_LIBS@|$BCSG_CLI_LIBS|" \
        -e "s|@CLI_REQUIRES@|$BCSG_CLI_REQUIRES|" "$here/$1"
}

for folder in bin lib/pkgconfig share/bcsg/grammars share/man/man1 share/vim/vimfiles \
    share/bash-completion/completions; do
    mkdir -p "$tree/$folder"
done

cp "$BCSG_BUILD/bcsg" "$tree/bin"
[ ! -f "$BCSG_BUILD/bcsg-studio" ] || cp "$BCSG_BUILD/bcsg-studio" "$tree/bin"
cp -RL "$BCSG_BUILD/include" "$BCSG_BUILD/lib" "$tree"
[ ! -d "$BCSG_BUILD/share" ] || cp -RL "$BCSG_BUILD/share" "$tree"

for space in grammars/*/; do
    cp -R "${space%/}" "$tree/share/bcsg/grammars"
done
cp -R docs "$here/vscode" "$tree/share/bcsg"
# share/bcsg stands for the top of the source, so that the manual's links and examples work in it.
rm "$tree/share/bcsg/docs/architecture.md"
for path in generated/game/Makefile generated/game/CMakeLists.txt generated/game/game.c \
    $(grep -rhoE '(tests|generated)/[A-Za-z0-9_/-]+\.[a-z]+' "$tree/share/bcsg/docs" | sort -u); do
    mkdir -p "$tree/share/bcsg/${path%/*}"
    cp "$path" "$tree/share/bcsg/$path"
done
for page in docs/*.md; do
    [ ! -f "$tree/share/bcsg/$page" ] ||
        sed 's|](\.\./runtime/include/|](../../../include/|g' "$page" > "$tree/share/bcsg/$page"
done
cp -R "$here/vim/." "$tree/share/vim/vimfiles"
cp "$here/completion.bash" "$tree/share/bash-completion/completions/bcsg"

fill_in vscode/package.json > "$tree/share/bcsg/vscode/package.json"
fill_in bcsg.pc.in > "$tree/lib/pkgconfig/bcsg.pc"
fill_in bcsg-cli.pc.in > "$tree/lib/pkgconfig/bcsg-cli.pc"

overview=$("$BCSG_BUILD/bcsg" --help)
helps=$(for command in $(printf '%s\n' "$overview" | awk '/^  [a-z]/ { print $1 }'); do
    "$BCSG_BUILD/bcsg" "$command" --help || exit
done)
commands=$(printf '%s\n' "$helps" | awk -f "$here/help-to-man.awk")
fill_in bcsg.1.in | COMMANDS=$commands awk '{ print ($0 == "@COMMANDS@" ? ENVIRON["COMMANDS"] : $0) }' \
    > "$tree/share/man/man1/bcsg.1"
[ ! -f "$tree/bin/bcsg-studio" ] || fill_in bcsg-studio.1.in > "$tree/share/man/man1/bcsg-studio.1"

find "$tree" -type d -exec chmod u=rwx,go=rx,g-s {} +
find "$tree" -type f -exec chmod 644 {} +
chmod 755 "$tree"/bin/*
