#!/bin/bash
# --plain and --dot, and two players from npm read the text for arduino and bluejay as we mean it.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

# is_plainly TUNE TEXT WARNING
is_plainly() {
    if [ -n "$3" ]; then
        warns "$3" rtttl2nok -t rtttl --plain "$1"
        same "$out" "$2"
    else
        gives "$2" rtttl2nok -t rtttl --plain "$1"
    fi
    gives "$2" nok2rtttl -q --plain "$(rtttl2nok "$1")"
}

while IFS='|' read -r tune text warning; do
    check "plain: $tune" is_plainly "$tune" "$text" "$warning"
done <<'END'
T:d=4,o=5,b=125:c,p,8p,e.6|T:d=4,o=5,b=125:c,p,8p,e.6|
T:d=4,o=5,b=125,l=2:c,d|T:d=4,o=5,b=125:c,d,c,d,c,d|
T:d=4,o=5,b=320:c,8d,2e|T:d=4,o=5,b=160:8c,16d,e|
T:d=4,o=5,b=100:c,12d,12e,12f|T:d=8,o=5,b=150:4c.,d,e,f|
T:d=4,o=5,b=100:c,b=200,d,e|T:d=8,o=5,b=100:4c,d,e|
T:d=4,o=5,b=125:c..,16d,e|T:d=16,o=5,b=125:4c.,p,d,4e|lacks the length of 1 note
T:d=4,o=5,b=125,s=s:c|T:d=4,o=5,b=125:c|no style
T:d=4,o=5,b=125:c,v=0,d,v=9,e|T:d=4,o=5,b=125:c,p,e|no volume
T:d=4,o=5,b=125,l=15:c|T:d=4,o=5,b=125:c|no endless loop
Café Ноты:d=4,o=5,b=125:c|Cafe ____:d=4,o=5,b=125:c|is ASCII
T:d=32,o=5,b=900:c,d,e|T:d=32,o=5,b=255:c,d,e|2 intervals between notes are off, by up to 21 ms
END

test_the_dot_goes_before_or_after_the_octave() {
    local tune='T:d=4,o=5,b=125:c,d,e.6,f..7,g.'
    gives "$tune" rtttl2nok -t rtttl --dot=before "$tune"
    gives 'T:d=4,o=5,b=125:c,d,e6.,f7..,g.' nok2rtttl --dot=after "$(rtttl2nok "$tune")"
    exits 2 rtttl2nok --plain "$tune"
    exits 2 nok2rtttl --dot=both "$IONIAN_HEX"
}

# reads_alike DEVICE MODULE TUNE: the keys and onsets are those of our MIDI for that device.
reads_alike() {
    needs node midicsv
    [ -d "$modules/$2" ] || skip "$2 is not installed"
    NODE_PATH=$modules node --input-type=commonjs -e '
        const [loaded, text] = [require(process.argv[1]), process.argv[2]];
        const player = loaded.default ?? loaded;
        let time = 0;
        for (const note of player.parse(text).melody) {
            if (note.frequency) console.log(Math.round(69 + 12 * Math.log2(note.frequency / 440)), time);
            time += note.duration;
        }
        if (player.toBluejayStartupMelody?.(text).errorCodes.some(Boolean)) process.exit(1);
        ' "$2" "$(rtttl2nok -q --for="$1" "$3")" >theirs 2>/dev/null
    rtttl2nok -q --for="$1" -t midi "$3" | midicsv | awk -F', ' '
        { time += ($2 - tick) * tempo / 480000; tick = $2 }
        $3 == "Tempo" { tempo = $4 }
        $3 == "Note_on_c" { print $5, time }' >ours
    same "$(cut -d' ' -f1 theirs | xargs)" "$(cut -d' ' -f1 ours | xargs)"
    paste ours theirs | awk '$2 - $4 > 2 || $4 - $2 > 2 { exit 1 }'
}

for tune in "$data"/good-*.rtttl 'T:d=12,o=5,b=320,s=c,l=1:c6,d,e4,2f#..7,b=160,8p,1g&,a' 'T:d=64,o=8,b=149:c,48f.,512p,1d#3'; do
    check "rtttl-parse reads ${tune##*/} for arduino" reads_alike arduino rtttl-parse "$tune"
    check "Bluejay's parser reads ${tune##*/}" reads_alike bluejay bluejay-rtttl-parse "$tune"
done
finish
