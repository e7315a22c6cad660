#!/bin/bash
# Converts a folder of real RTTTL files, lists the refusals for a person to read, and checks that
# every tune comes back the same from each text type. `make check-corpus CORPUS=folder` runs it.
. "$(dirname "$0")/harness.sh"

[ -d "${1:-}" ] || { echo "usage: make check-corpus CORPUS=folder" >&2; exit 2; }
corpus=$(cd "$1" && pwd)
set -e
cd "$scratch"

convert() {
    find "$corpus" -type f -print0 | sort -z | { xargs -0 rtttl2nok -q "$@" -- || true; }
}

convert >payloads 2>refusals
cat refusals
nok2rtttl -q payloads >tunes
rtttl2nok -q tunes >again
nok2rtttl --strict again | cmp - tunes
for type in ozeki udh sckl kannel pdu json; do
    rtttl2nok -q -t $type --to=123 tunes | nok2rtttl --strict | uniq | cmp - <(uniq tunes)
done
echo "$(wc -l <tunes) tunes converted and came back; $(grep -c ': error: ' refusals) refused"
