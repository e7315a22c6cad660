#!/bin/bash
# Lists where this build and an earlier release differ in output or exit status, on a folder of real
# files, for the types that both have. `make check-release CORPUS=folder RELEASE=tree` runs it.
# Files named *.capture go to nok2rtttl, and all others to rtttl2nok.
set -u -o pipefail
export LC_ALL=C

if [ ! -d "${1:-}" ] || [ ! -x "${2:-}/src/rtttl2nok" ]; then
    echo "usage: make check-release CORPUS=folder RELEASE=its-build-tree" >&2
    exit 2
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
find "$1" -type f ! -name '*.capture' -print0 | sort -z >"$scratch/rtttl2nok"
find "$1" -type f -name '*.capture' -print0 | sort -z >"$scratch/nok2rtttl"

# results TREE COMMAND OPTION...: a line a file, with the checksum of its output and its status
results() {
    local file filter=(cat)
    # JSON may gain fields, which come last.
    [[ $* != *json ]] || filter=(sed -E 's/,"(kinds":\[|number":[0-9]).*/}/')
    while IFS= read -r -d '' file; do
        echo "$("$1/src/$2" "${@:3}" -- "$file" 2>/dev/null | "${filter[@]}" | cksum) $? $file"
    done <"$scratch/$2"
}

differing=0
while read -r -a run; do
    "$2/src/${run[0]}" "${run[@]:1}" </dev/null >/dev/null 2>&1
    [ $? -ne 2 ] || { echo "${run[*]}: not in that release" && continue; }
    results "$2" "${run[@]}" >"$scratch/old" &
    results "$PWD" "${run[@]}" >"$scratch/new"
    wait
    diff "$scratch/old" "$scratch/new" | sed -n 's/^> [0-9]* [0-9]* [0-9]* /    /p' >"$scratch/files"
    echo "${run[*]}: $(wc -l <"$scratch/files") of $(wc -l <"$scratch/new") files differ"
    cat "$scratch/files"
    [ ! -s "$scratch/files" ] || differing=1
done <<'END'
rtttl2nok -t hex
rtttl2nok -t ott
rtttl2nok -t ozeki
rtttl2nok -t udh
rtttl2nok -t sckl
rtttl2nok -t kannel --to=123
rtttl2nok -t pdu --to=123
rtttl2nok -t json
rtttl2nok -t wav
rtttl2nok -t midi
rtttl2nok -t rtttl
rtttl2nok -t composer
rtttl2nok -t keys
rtttl2nok -t imelody
rtttl2nok -t svg
rtttl2nok --for=nokia --fit=1
rtttl2nok --start=2 --max-notes=20 --transpose=3 --tempo=112
rtttl2nok --exact
rtttl2nok --for=esphome
rtttl2nok --for=arduino
rtttl2nok -t gcode
rtttl2nok --strict
rtttl2nok --compact
rtttl2nok --compact=phrases
nok2rtttl -t rtttl
nok2rtttl -t wav
nok2rtttl -t midi
nok2rtttl -t imelody
nok2rtttl -t json
nok2rtttl -t hex --start=1 --transpose=3
nok2rtttl --strict
nok2rtttl --salvage
nok2rtttl --explain
END
exit $differing
