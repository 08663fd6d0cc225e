#!/bin/sh
# versions.sh NAME=LEAST...: fails, naming each tool or library that is missing or older than that.
set -eu

version_of() {
    case $1 in
        bison) "$BISON" --version ;;
        flex) "$FLEX" --version ;;
        node) node --version ;;
        *) pkg-config --modversion "$1" ;;
    esac 2> /dev/null | awk 'match($0, /[0-9]+(\.[0-9]+)+/) { print substr($0, RSTART, RLENGTH); exit }'
}

is_at_least() {
    awk -v found="$1" -v least="$2" 'BEGIN {
        split(found, have, ".")
        count = split(least, want, ".")
        for (i = 1; i <= count; i++)
            if (have[i] + 0 != want[i] + 0)
                exit (have[i] + 0 < want[i] + 0)
    }'
}

complaints=0
complain() {
    echo "error: $1" >&2
    complaints=$((complaints + 1))
}

command -v pkg-config > /dev/null || complain "bcsg needs pkg-config to find libraries"
for requirement; do
    name=${requirement%=*} least=${requirement#*=}
    found=$(version_of "$name")
    is_at_least "$found" "$least" || complain "bcsg needs $name $least or later, and found ${found:-none}"
done
if [ "$complaints" -gt 0 ]; then
    echo "\`make setup all\` installs or names what is missing: see docs/install.md" >&2
    exit 1
fi
