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
--for=esphome -t esphome
sketch --for=sketch
--exact --max-bytes=99
--fit --for=nokia --max-bytes=99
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

test_a_meshtastic_line_has_as_many_notes_as_218_bytes_hold() {
    warns 'Meshtastic keeps 100 of 300' rtttl2nok -v --for=meshtastic "$LONG"
    same "$out" "${LONG:0:218}"
    has "$err" 'seconds, 218 bytes'$'\n'
    has "$err" 'note: run meshtastic --set-ringtone "TEXT"'
}

test_max_bytes_cuts_the_text() {
    warns '--max-bytes=41 keeps 11 of 300 notes' rtttl2nok --exact --max-bytes=41 "$LONG"
    same "$out" "${LONG:0:40}"
    warns '--max-bytes=100 keeps 41 of 300' rtttl2nok --for=meshtastic --max-bytes=100 "$LONG"
    warns 'Meshtastic keeps 100 of 300' rtttl2nok --for=meshtastic --max-bytes=500 "$LONG"
    warns 'ExpressLRS keeps 32 of 300' rtttl2nok --for=expresslrs --max-bytes=500 "$LONG"
    gives "$IONIAN" nok2rtttl --for=esphome --max-bytes=37 "$IONIAN_HEX"
    refuses 'no room even for the first note' rtttl2nok --exact --max-bytes=5 "$IONIAN"
}

test_what_a_device_lacks_in_a_name_or_a_tempo_is_mended() {
    warns "AWTRIX needs a title; wrote 'Tune'" rtttl2nok --for=awtrix :d=4,o=5,b=125:c
    same "$out" Tune:d=4,o=5,b=125:c
    warns "wrote 'A_B'" rtttl2nok --for=expresslrs 'A|B:d=4,o=5,b=125:c'
    gives T:d=2,o=5,b=10:c rtttl2nok --for=esphome T:d=4,o=5,b=5:c
    warns 'Bluejay keeps 62 of 101' rtttl2nok --for=bluejay "T:d=64,o=5,b=60000:1c,$(repeat 50 d#3,e3,)"
}

test_a_flipper_file_is_written_by_its_ending_and_read_back() {
    gives '' rtttl2nok --for=flipper -o Hi.fmf 'A: B:d=4,o=5,b=149:8e6,10p,8g#,a.,c1.'
    same "$(<Hi.fmf)" 'Filetype: Flipper Music Format
Version: 0
BPM: 149
Duration: 4
Octave: 5
Notes: 8E6, 10P, 8G#, A., C1.'
    gives 'Hi:d=4,o=5,b=149:8e6,10p,8g#,a.,c.1' rtttl2nok --exact Hi.fmf
}

test_a_microbit_program_runs_whatever_its_title() {
    local title
    needs python3
    printf 'def set_tempo(ticks, bpm): print(ticks, bpm)\ndef play(notes, loop=False): print(*notes, loop)\n' >music.py
    for title in 'coding: rot13' $'a\nprint(1)\r' $'\x27\x27\x27 \x22\x22\x22 \x5c' Ноты; do
        rtttl2nok -q --for=microbit -o tune.py --title="$title" 'T:d=4,o=5,b=125:8e6,16p,8g#,a.'
        gives $'4 125\ne6:2 r:1 g#5:2 a5:6 False' python3 -B tune.py
    done
    gives '' rtttl2nok -t microbit -o tune.py 'T:d=4,o=5,b=100,l=15:c,6d'
    gives $'3 100\nc5:3 d5:2 True' python3 -B tune.py
    warns 'moved notes by up to' rtttl2nok -t microbit 'T:d=4,o=5,b=900:32c,d'
}

# Each pair of a device and a type works, or is wrong usage that lists the types that do.
takes_its_types() {
    local type status taken=() said=()
    for type in $(listed Types); do
        status=0
        rtttl2nok --for="$1" -t "$type" --to=1 "$IONIAN" >result 2>errors || status=$?
        if ((status == 0)) && [ -s result ]; then
            taken+=("$type")
        else
            same "$type $status" "$type 2"
            said+=("$(sed -n 's/.*; its types are //p' errors | tr -d , | xargs -n 1 | sort | xargs)")
        fi
    done
    same "$(printf '%s\n' "${taken[@]}" | sort | xargs)" "$(xargs -n 1 <<<"$2 wav midi svg" | sort | xargs)"
    same "$(printf '%s\n' "${said[@]}" | sort -u)" "$(printf '%s\n' "${taken[@]}" | sort | xargs)"
    cmp <(rtttl2nok --for="$1" "$IONIAN") <(rtttl2nok --for="$1" -t "${2%% *}" "$IONIAN")
    exits 0 rtttl2nok -v --for="$1" "$IONIAN"
    has "$err" 'rtttl2nok: note: '
    grep -qx ".B $1" "$top/man/noktone.7"
}

listed() {
    rtttl2nok --help | sed -n "/^$1:/,/^\$/s/^  \([a-z0-9]\+\) .*/\1/p"
}

for device in $(listed Devices); do
    case $device in
    nokia | android | j2me | gammu | gnokii) types='hex ott ozeki udh sckl kannel pdu json rtttl composer keys imelody' ;;
    arduino) types='rtttl sketch json' ;;
    flipper) types='rtttl fmf json' ;;
    marlin | reprap) types=gcode ;;
    microbit | beep | grub | routeros) types=$device ;;
    *) types='rtttl json' ;;
    esac
    check "$device takes $types" takes_its_types "$device" "$types"
done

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
