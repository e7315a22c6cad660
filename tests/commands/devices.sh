#!/bin/bash
# --for, and the options that change a tune in nok2rtttl.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

LONG="Long:d=8,o=5,b=125:$(repeat 74 c,e,g,e,)c,e,g,e"
DOTTED='T:d=4,o=5,b=125:c,d,e.6'

# stands_for DEVICE OPTION...
stands_for() {
    local expected
    expected=$(rtttl2nok "${@:2}" "$DOTTED")
    gives "$expected" rtttl2nok --for="$1" "$DOTTED"
    gives "$expected" nok2rtttl --for="$1" "$(rtttl2nok "$DOTTED")"
}

while read -r -a row; do
    check "--for=${row[0]} stands for ${row[*]:1}" stands_for "${row[@]}"
done <<'END'
nokia -t hex
Android --explicit-scale
j2me -t hex
gammu -t hex
gnokii --explicit-scale
arduino -t rtttl --plain
meshtastic -t rtttl --plain --dot=after
esphome -t rtttl --plain --dot=after
flipper -t rtttl --plain --dot=after
END

is_wrong_usage() {
    exits 2 rtttl2nok "${@:2}" "$IONIAN"
    has "$err" "$1"
    exits 2 nok2rtttl "${@:2}" "$IONIAN_HEX"
}

while read -r -a row; do
    check "${row[*]:1} is wrong usage" is_wrong_usage "${row[@]}"
done <<'END'
meshtastic, --for=toaster
replays --for=android --compact=phrases
pattern --compact --for=gammu
--fit=3 --for=nokia --fit=4
--max-notes=240 --for=nokia --max-notes=241
Latin-1 --for=j2me --title=Ноты
--dot=after --for=flipper --dot=before
--dot=before --for=arduino --dot=after
rtttl --for=arduino -t udh
rtttl --for=esphome -t imelody
END

# has_warning DEVICE TYPE TUNE WARNING
has_warning() {
    warns "$4" rtttl2nok --for="$1" -t "$2" "$3"
    refuses "$4" rtttl2nok --strict --for="$1" -t "$2" "$3"
}

while IFS='|' read -r device type tune warning; do
    check "$device warns of $tune" has_warning "$device" "$type" "$tune" "$warning"
done <<'END'
j2me|hex|Café Ноты::c|wrote 'Café ____'
j2me|hex|T::c,32d.|dotted 32nd, first at note 2
gammu|hex|T:l=15:c|no endless loop
gammu|hex|T::c,d,e..|9/4, first at note 3
gnokii|hex|T::p,c|pauses at the start
gnokii|hex|T:b=250:c,b=285,d|over 255, first at note 2
android|rtttl|T:o=5:b,c6,b6|b6 in RTTTL, first at note 3
android|imelody|T::p,c|an octave low, first at note 2
END

test_meshtastic_takes_the_dot_before_with_a_warning() {
    warns 'ends the tune at a note such as e.6' rtttl2nok --for=meshtastic --dot=before "$DOTTED"
    same "$out" "$DOTTED"
}

test_an_option_beside_it_wins() {
    warns '--fit=1 keeps' rtttl2nok --for=nokia --fit=1 -t udh "$LONG"
    same "$(wc -l <stdout) $(grep -c warning: stderr)" '1 1'
    warns '--max-notes=240 keeps' rtttl2nok --for=nokia --fit=3 --max-notes=240 "$LONG"
    gives "$IONIAN" rtttl2nok --for=nokia -t rtttl "$IONIAN"
    gives 'Café:d=4,o=6,b=63:b' rtttl2nok --for=gammu --title=Café -t rtttl T::b
    exits 0 rtttl2nok --for=flipper --dot=after --plain "$IONIAN"
    exits 0 rtttl2nok --for=flipper -o preview.wav "$IONIAN"
    exits 0 rtttl2nok --for=flipper -t json "$IONIAN"
}

test_nokia_takes_240_notes_even_in_one_sms() {
    same "$(rtttl2nok --compact -t udh "$LONG" | wc -l)" 1
    warns '--for=nokia keeps 240 of 300 notes' rtttl2nok --for=nokia --compact "$LONG"
    has "$(nok2rtttl -v "$out" 2>&1)" ' 240 notes'
    refuses --for=nokia rtttl2nok --strict --for=nokia --compact "$LONG"
}

test_nokia_gets_no_loop_of_one_note() {
    local tune
    tune="T:b=125:$(repeat 12 c,)"
    same "$(rtttl2nok --compact "$tune" | nok2rtttl)" 'T:d=4,o=6,b=125,l=11:c'
    same "$(rtttl2nok --compact --for=nokia "$tune" | nok2rtttl)" 'T:d=4,o=6,b=125,l=5:c,c'
}

test_nokia_takes_3_sms() {
    warns '--for=nokia keeps 174 of 300' rtttl2nok --for=nokia -t udh "T:b=125:$(repeat 150 c5,c6,)"
    same "$(wc -l <stdout) $(grep -c warning: stderr)" '3 1'
}

test_whole_plays_of_a_loop_go_first() {
    warns 'keeps 200 of 300 notes' rtttl2nok --for=nokia -t rtttl "T:b=125,l=2:$(repeat 50 c,d,)"
    has "$out" l=1:
    warns 'keeps 240 of 300 notes' rtttl2nok --for=nokia -t rtttl --loop=15 "$LONG"
    has "$out" l=15:
}

test_gammu_takes_one_full_pattern() {
    warns '--for=gammu keeps 252 of 300' rtttl2nok --for=gammu "$LONG"
    has "$(nok2rtttl --explain "$out")" 'count 255'
    lacks "$(rtttl2nok -v --for=gammu "$LONG" 2>&1)" compact
    lacks "$(rtttl2nok --for=gammu -t sckl "$LONG" 2>&1)" compact
}

test_a_meshtastic_line_has_as_many_notes_as_230_bytes_hold() {
    warns '--for=meshtastic keeps 106 of 300' rtttl2nok --for=meshtastic "$LONG"
    same "$out" "${LONG:0:230}"
}

test_an_excerpt_keeps_to_the_device() {
    local device
    for device in nokia gammu meshtastic; do
        warns '--excerpt takes' rtttl2nok --for=$device --excerpt=10:00 --loop=1 "$LONG"
        same "$(grep -c warning: stderr)" 1
        same "$(rtttl2nok --strict --for=$device "$(nok2rtttl "$out" 2>/dev/null || echo "$out")")" "$out"
        ((${#out} > 150))
    done
}

test_help_lists_the_devices() {
    has "$(nok2rtttl --help)" '  meshtastic  '
}

changes_alike() {
    local tune='T:d=4,o=5,b=125,s=s:c,d,d,d,d,d,d,d,d,d,d,b=160,v=3,e7'
    exits 0 nok2rtttl -t hex "$1" "$(rtttl2nok "$tune")"
    same "$out" "$(rtttl2nok -q "$1" "$tune")"
    [ "$out" != "$(rtttl2nok "$tune")" ]
    same "$(grep -o 'warning: .*' stderr)" "$(rtttl2nok "$1" "$tune" 2>&1 | grep -o 'warning: .*')"
}

for option in --title=A:B --tempo=101 --style=c --volume=9 --loop=2 --transpose=14 --start=1 \
    --excerpt=2 --explicit-scale --compact --max-notes=3; do
    check "nok2rtttl $option does as rtttl2nok" changes_alike "$option"
done

test_a_captured_tone_keeps_its_title_and_only_then_its_bytes() {
    local compact
    compact=$(rtttl2nok --compact '--title= A:B' "$LONG,a")
    gives "$compact" nok2rtttl -t hex "$compact"
    gives "$(rtttl2nok '--title= A:B' "$LONG,a")" nok2rtttl -t hex --transpose=0 "$compact"
    warns '--fit=1 keeps' nok2rtttl -v -t udh --fit=1 "$compact"
    has "$err" ', 1 SMS'
    refuses 'no note starts' nok2rtttl --start=99 "$IONIAN_HEX"
    refuses 'cut short' nok2rtttl --for=android "$data/bad-cut-short.txt"
    gives 'Ionian:d=8,o=6,b=250:c,d,e' nok2rtttl -q --salvage --transpose=12 "$data/bad-cut-short.txt"
    exits 2 nok2rtttl --explain --tempo=100 "$IONIAN_HEX"
}

finish
