#!/bin/bash
# The whole benchmark, on a folder of RTTTL files. `make bench CORPUS=folder` runs it from the
# build tree; README, beside it, gives the method and the figures.
set -euo pipefail
export LC_ALL=C

[ -d "${1:-}" ] || { echo "usage: make bench CORPUS=folder" >&2; exit 2; }
corpus=$1
rtttl2nok=$PWD/src/rtttl2nok
nok2rtttl=$PWD/src/nok2rtttl
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# best ROUNDS COMMAND...: the least wall time, in seconds
best() {
    local rounds=$1 start
    shift
    while ((rounds-- > 0)); do
        start=$EPOCHREALTIME
        "$@" >/dev/null 2>&1
        echo "$start $EPOCHREALTIME"
    done | awk 'NR == 1 || $2 - $1 < least { least = $2 - $1 } END { printf "%.6f", least }'
}

peak_memory() {
    [ -x /usr/bin/time ] || { echo "(no /usr/bin/time)"; return; }
    /usr/bin/time -f %M "$@" 2>&1 >/dev/null | awk 'END { printf "%.1f MiB", $1 / 1024 }'
}

ratio() {
    awk -v a="$1" -v b="$2" 'BEGIN { printf "%.2f", a / b }'
}

# The tunes that convert, as payloads and, with their own spelling, one a line.
find "$corpus" -type f -print0 | sort -z >"$scratch/files"
xargs -0 "$rtttl2nok" -q -- <"$scratch/files" >"$scratch/payloads" 2>/dev/null || true
xargs -0 grep -ahE '^[^:]*:[^:]*:[^:]*$' -- <"$scratch/files" | tr -d '\r' >"$scratch/lines"
{ "$rtttl2nok" -q -t json "$scratch/lines" 2>/dev/null || true; } |
    sed -n 's/.*"line":\([0-9]*\),"title".*/\1/p' |
    awk 'NR == FNR { good[$0]; next } FNR in good' - "$scratch/lines" >"$scratch/tunes"

tests/bench/codec <"$scratch/payloads"
echo
tests/bench/compaction <"$scratch/payloads"
echo
tests/bench/devices "$scratch/lines" <"$scratch/payloads"
echo
tests/bench/midi
echo
tr '\0' '\n' <"$scratch/files" | tests/bench/stack

printf '\nrtttl2nok -q on a stream of tunes, one a line\n'
awk '{ tune[NR] = $0 } END { for (i = 0; i < 500000; i++) print tune[i % NR + 1] }' \
    "$scratch/tunes" >"$scratch/1"
for copies in 1 10; do
    stream=$scratch/$copies
    [ -f "$stream" ] || for ((i = 0; i < copies; i++)); do cat "$scratch/1"; done >"$stream"
    ours=$(best 5 "$rtttl2nok" -q "$stream")
    baseline=$(best 5 md5sum "$stream")
    printf '%8d tunes, %4d MB: %.3f s in %s; md5sum %.3f s (%s x)\n' "$(wc -l <"$stream")" \
        $(($(wc -c <"$stream") / 1000000)) "$ours" "$(peak_memory "$rtttl2nok" -q "$stream")" \
        "$baseline" "$(ratio "$ours" "$baseline")"
done

printf '\nThe fit\n'
head -n 100000 "$scratch/1" >"$scratch/some"
ours=$(best 5 "$rtttl2nok" -q --for=esphome "$scratch/some")
baseline=$(best 5 "$rtttl2nok" -q "$scratch/some")
echo "100,000 tunes: $ours s with --for=esphome, $baseline s as payloads ($(ratio "$ours" "$baseline") x)"
awk 'BEGIN { printf "T:d=4,o=5,b=8000:"; while (n++ < 16000) printf "p,"; print "1021c" }' >"$scratch/some"
echo "16,000 pauses and a note that fits no tempo: $(best 5 "$rtttl2nok" -q --for=esphome "$scratch/some") s"

# against_md5sum LABEL FILE COMMAND...
against_md5sum() {
    local ours baseline
    ours=$(best 5 "${@:3}" "$2")
    baseline=$(best 5 md5sum "$2")
    printf '%-28s %5d MB: %.3f s in %s; md5sum %.3f s (%s x)\n' "$1" $(($(wc -c <"$2") / 1000000)) \
        "$ours" "$(peak_memory "${@:3}" "$2")" "$baseline" "$(ratio "$ours" "$baseline")"
}

# as_source BYTES BEFORE AFTER: the tunes over and over, each between the two
as_source() {
    grep -av '["\\]' "$scratch/tunes" | awk -v most="$1" -v before="$2" -v after="$3" '
        { tune[NR] = before $0 after }
        END { for (i = 0; size < most; size += length(tune[i])) printf "%s", tune[i = i % NR + 1] }'
}

rm "$scratch/10"
printf '\nrtttl2nok -q on tunes in strings\n'
for bytes in 100000000 1000000000; do
    as_source $bytes '// rings\nvoid ring(int pin) {\n    Serial.println("state: on");\n    play(pin, "' \
        '");\n}\n' >"$scratch/source.ino"
    against_md5sum 'a sketch' "$scratch/source.ino" "$rtttl2nok" -q
done
rm "$scratch/source.ino"
for bytes in 100000 1000000; do
    as_source $bytes '{"id":1,"tune":"' '"},' >"$scratch/source"
    against_md5sum "one line of $bytes bytes" "$scratch/source" "$rtttl2nok"
done

# as_log EVERY: 100 MB of Kannel's access log, in which one message in so many is a tone
as_log() {
    "$rtttl2nok" -q -t udh "$scratch/tunes" | awk -v every="$1" '
        function entry(message, header) {
            line = sprintf("2026-12-20 10:%02d:%02d Sent SMS [SMSC:main] [SVC:user] [ACT:] [BINF:] " \
                "[FID:%08x-1a2b-4c3d-9e8f-%012x] [META:] [from:447700900999] [to:+4477009%05d] " \
                "[flags:-1:1:-1:-1:-1] [msg:%s] [udh:%s]", n / 60 % 60, n % 60, n * 4001, n, n % 1e5,
                message, header)
            print line
            size += length(line) + 1
        }
        { part[NR] = $0 }
        END {
            while (size < 1e8) {
                if (++n % every) {
                    entry("43:Your code is 123456. See you at 10, Maria.", "0:")
                    continue
                }
                do {
                    p = part[i = i % NR + 1]
                    h = p ~ /^06/ ? 14 : 24
                    entry((length(p) - h) / 2 ":" substr(p, h + 1), h / 2 ":" substr(p, 1, h))
                } while (h == 24 && substr(p, 21, 2) != substr(p, 23, 2))
            }
        }' >"$scratch/source"
}

printf '\nnok2rtttl -q\n'
as_log 100
against_md5sum 'a log, 1 in 100 a tone' "$scratch/source" "$nok2rtttl" -q
as_log 1
against_md5sum 'a log of tones only' "$scratch/source" "$nok2rtttl" -q
{ head -c 1000000000 /dev/urandom && "$rtttl2nok" -q -t ott --select=1 "$scratch/tunes"; } >"$scratch/source"
against_md5sum 'random bytes and a tone' "$scratch/source" "$nok2rtttl" -q
rm "$scratch/source"

printf '\nHostile shapes\n'
"$(dirname "$0")/shapes.sh"

printf '\nrtttl2nok -q on 16 million notes, as tunes grow\n'
for notes in 160 1600 16000; do
    cut -d: -f3 "$scratch/tunes" | tr , '\n' | grep -axE '(4|8|16)[a-gp][5-7]?' |
        awk -v n=$notes '{ note[NR] = $0 } END {
            for (i = 0; i < 16000000; i++)
                printf "%s%s", i % n ? "," : "\nT:d=4,o=5,b=125:", note[i % NR + 1] }' >"$scratch/long"
    printf '%8d notes a tune: %.3f s\n' $notes "$(best 5 "$rtttl2nok" -q "$scratch/long")"
done

printf '\nThe page, from a key to the end of layout\n'
if [ -f src/web/noktone.html ] && chromium=$(command -v chromium) && command -v node >/dev/null &&
    [ -d "${NODE_MODULES:-$(dirname "$0")/../node_modules}/playwright-core" ]; then
    node "$(dirname "$0")/../web/bench.js" "$chromium" src/web/noktone.html "$scratch/tunes"
else
    echo '(no page, chromium, node or playwright-core)'
fi

# A shell's own fork would take as long as the command.
printf '\nOne tune, the whole process\n'
command -v hyperfine >/dev/null || { echo '(no hyperfine)'; exit; }
cd "$scratch"
echo 'Ionian:d=8,o=5,b=250:c,d,e,f,g,a,b,c6' >one.rttl
cp "$rtttl2nok" .
commands=('./rtttl2nok -o one.ott one.rttl' './rtttl2nok one.rttl' true)
! command -v gammu >/dev/null || commands+=('gammu copyringtone one.rttl one.ott')
hyperfine -N --warmup 20 --runs 500 --prepare 'rm -f one.ott' --export-csv times "${commands[@]}" \
    >/dev/null 2>&1
awk -F, 'NR == 2 { ours = $4 }
    NR > 1 { printf "%-36s %6.2f ms (%.1f x)\n", $1, $4 * 1000, $4 / ours }' times
