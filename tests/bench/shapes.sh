#!/bin/bash
# Inputs that a careless finder takes quadratic time for, at two sizes. run.sh calls it from the
# build tree. A row is a command, an opening, a piece that is repeated, and an ending.
set -u -o pipefail
export LC_ALL=C
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# milliseconds COMMAND BYTES OPENING PIECE ENDING: the best of 5
milliseconds() {
    local start
    awk -v n="$2" -v a="$3" -v b="$4" -v c="$5" \
        'BEGIN { printf "%s", a; for (; n > 0; n -= length(b)) printf "%s", b; print c }' >"$scratch/in"
    for _ in 1 2 3 4 5; do
        start=$EPOCHREALTIME
        timeout 20 "src/$1" -q "$scratch/in" >/dev/null 2>&1
        echo "$start $EPOCHREALTIME"
    done | awk 'NR == 1 || $2 - $1 < least { least = $2 - $1 } END { print least * 1000 }'
}

printf '%-10s %-34s %9s %9s\n' command shape '100 kB' '1 MB'
while IFS='~' read -r command name opening piece ending; do
    awk -v command="$command" -v name="$name" \
        -v a="$(milliseconds "$command" 100000 "$opening" "$piece" "$ending")" \
        -v b="$(milliseconds "$command" 1000000 "$opening" "$piece" "$ending")" \
        'BEGIN { printf "%-10s %-34s %6.1f ms %6.1f ms (%.1f x)\n", command, name, a, b, b / a }'
done <<'END'
rtttl2nok~comments with quotes after a tune~x = "T:d=4,o=5,b=125:c,"\n~// "a" "b"\n~
rtttl2nok~a string of escaped line ends~x = "T:d=4,o=5,b=125:c,~\\n ~"
rtttl2nok~strings that are joined~x = "T:d=4,o=5,b=125:c"~ +\n",c"~;
rtttl2nok~comments that never close~~/* a\n~
rtttl2nok~quotes that never close~~'a "b `c\n~
rtttl2nok~doubled quotes~~a''\n~
rtttl2nok~tags that never close~~<a b="\n~
rtttl2nok~headers on one line~~T:d=4,o=5,b=125:~
rtttl2nok~a tune wrapped at each note~T:d=4,o=5,b=125:\n~c,\n~
rtttl2nok~a row of many cells~id,tune\n~"",~
nok2rtttl~a wrapped //SCKL~//SCKL1581 024A3A\n~4000\n~
nok2rtttl~a wrapped payload~024A3A\n~4000\n~
nok2rtttl~a list of casts~{2, 74, ~(a),~}
nok2rtttl~a string of escaped line ends~x = "024A3A~\\n ~"
nok2rtttl~openings on one line~~024A3A ~
nok2rtttl~headers without data~~udh=06050415810000\n~
nok2rtttl~equals signs before a percent~~a=~%02
END
