#!/bin/bash
# How often the right voice is taken, and how good the excerpts are. `make bench-melody CORPUS=folder`
# runs it from the build tree. The folder's ANSWERS.tsv has a row of headings, and then for each file:
# its path as KIND/NUMBER.mid, and its melody as TRACK:CHANNEL, with any doublings. Further columns
# are ignored. Files whose number three divides were held out of all fitting.
set -u -o pipefail
export LC_ALL=C

if [ ! -f "${1:-}/ANSWERS.tsv" ] || ! command -v midicsv >/dev/null; then
    echo "usage: make bench-melody CORPUS=folder; it needs midicsv" >&2
    exit 2
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

tail -n +2 "$1/ANSWERS.tsv" | while IFS=$'\t' read -r file voices _; do
    { midicsv "$1/$file" | grep -av ', Title_t, ' | csvmidi; } >"$scratch/blank.mid" 2>/dev/null
    src/rtttl2nok -v --excerpt --fit=1 "$scratch/blank.mid" 2>&1 >/dev/null |
        awk -v file="$file" -v voices=" $voices " '
            /: voice [0-9]+: / { n++; match($0, /track [0-9]+, channel [0-9]+/)
                split(substr($0, RSTART, RLENGTH), words, /[ ,]+/); names[n] = words[2] ":" words[4] }
            /took voice/ { match($0, /took voice [0-9]+/); taken = substr($0, RSTART + 11, RLENGTH - 11) }
            / seconds, [0-9]+ bytes/ { match($0, /[0-9.]+ seconds, [0-9]+ bytes/); seconds = substr($0, RSTART) + 0 }
            END {
                right = index(voices, " " names[taken ? taken : 1] " ") > 0
                split(file, parts, "/")
                print parts[1], parts[2] % 3 ? "fitted" : "held-out", right,
                    (right && seconds >= 10 && seconds <= 30)
            }'
done | awk '
    function add(key) { files[key]++; right[key] += $3; good[key] += $4 }
    { add($2 " " $1); add($2 " all") }
    END { for (key in files)
        printf "%-18s %3d files: the melody %3.0f%%, and 10 to 30 s of it %3.0f%%\n", key, files[key],
            100 * right[key] / files[key], 100 * good[key] / files[key] }' | sort
