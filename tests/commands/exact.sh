#!/bin/bash
# --exact, and --for with a player of text: what is kept, and what is said of each change.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

# becomes OPTIONS TUNE TEXT WARNING: an empty TEXT is the tune itself, and an empty WARNING none.
becomes() {
    local options
    read -r -a options <<<"$1"
    if [ -n "$4" ]; then
        warns "$4" rtttl2nok "${options[@]}" "$2"
        same "$out" "${3:-$2}"
        refuses ': error: ' rtttl2nok --strict "${options[@]}" "$2"
    else
        gives "${3:-$2}" rtttl2nok "${options[@]}" "$2"
    fi
}

while IFS='|' read -r options tune text warning; do
    check "$options $tune" becomes "$options" "$tune" "$text" "$warning"
done <<'END'
--exact|A name that no phone could show:d=4,o=5,b=149:512p,c1,c9,8d#,c||
--exact|T:d=4,o=5,b=65535:c0,b9,1024c,7d,c||
--exact|T:d=4,o=5,b=1:48f.6,c|T:d=4,o=5,b=1:32f6,c|
--exact|T:d=4,o=5,b=149,s=s,v=9,l=1:c..,12d,b=201,e.6||
--exact|T:b=120:c|T:d=4,o=6,b=120:c|
--exact|a:b:d=4,o=5,b=120:c|a_b:d=4,o=5,b=120:c|a character that RTTTL cannot hold
--exact --dot=after|T:d=4,o=5,b=149:c,e.6|T:d=4,o=5,b=149:c,e6.|
--exact --plain|T:d=4,o=5,b=149,l=1:c,12d|T:d=4,o=5,b=149:c,12d,c,12d|
--exact --plain|T:d=4,o=5,b=149,s=s:c|T:d=4,o=5,b=149:c|plain RTTTL has no style
--exact --tempo=77 --transpose=-37|T:d=4,o=5,b=149:c|T:d=4,o=5,b=77:b1|
--exact --transpose=24|T:d=4,o=5,b=149:c9||shifted the whole tune down 2 octaves
--exact --start=1|T:d=4,o=5,b=120:c,d,e,f|T:d=4,o=5,b=120:e,f|
--exact --max-notes=2|T:d=4,o=5,b=120:c,d,c8|T:d=4,o=5,b=120:c,d|keeps 2 of 3 notes
--exact --select=T|T:d=4,o=5,b=120:c||
-t rtttl|T:d=4,o=5,b=120:c|T:d=4,o=5,b=125:c|--exact avoids that
--for=esphome|A name of more than 15 bytes:d=4,o=5,b=120:c,64c,12d,e6.,255p||
--for=esphome|T:d=64,o=5,b=120:c,c,c|T:d=4,o=5,b=120:64c,64c,64c|
--for=esphome|T:d=4,o=8,b=120:c|T:d=4,o=7,b=120:c|only c4 to b7; shifted the whole tune down 1 octave
--for=esphome|T:d=4,o=5,b=120:c1,c,c,c9|T:d=4,o=5,b=120:c4,c,c,c7|folded 2 stray notes
--for=esphome --max-notes=2|T:d=4,o=5,b=120:c,d,c8|T:d=4,o=5,b=120:c,d|keeps 2 of 3 notes
--for=esphome|T:d=4,o=5,b=120,l=15:c|T:d=4,o=5,b=120:c|no endless loop
--for=esphome|T:d=4,o=5,b=120:c,v=0,d,v=7,e|T:d=4,o=5,b=120:c,p,e|
--for=esphome|T:d=4,o=5,b=120:c,v=3,d,v=7,e|T:d=4,o=5,b=120:c,d,e|no volume
--for=flipper|T:d=4,o=5,b=149:c8,c1,128c,c||
--for=arduino|T:d=4,o=5,b=120:f,p,f||
--for=arduino|T:d=4,o=5,b=320:f,p,f|T:d=8,o=5,b=160:f,p,f|
--for=arduino|T:d=4,o=5,b=120:c,64d|T:d=2,o=5,b=240:c,32d|
--for=arduino|T:d=32,o=5,b=300:c,d,e|T:d=32,o=5,b=255:c,d,e|tempo from 300 to 255
--for=arduino|T:d=4,o=5,b=320:c,32c,c|T:d=8,o=5,b=240:c.,32c,c.|used the nearest
--for=arduino|T:d=4,o=5,b=250:c,d,7e|T:d=4,o=5,b=250:c,d,16e.,32p.|moved notes by up to 3 ms
--for=arduino|Sixteen letters!:d=4,o=5,b=120:c|Sixteen letters:d=4,o=5,b=120:c|a title of 15 bytes
--for=tasmota|T:d=4,o=5,b=900:c,7d,e6.|T:d=4,o=5,b=900:c,7d,e.6|
--for=espeasy|T:d=4,o=5,b=9000:c,128d,e.6||
--for=circuitpython|T:d=4,o=7,b=120:c,c#,99c||
--for=circuitpython|T:d=4,o=7,b=120:c,d|T:d=4,o=6,b=120:c,d|only c4 to c#7
--for=micropython --dot=after|T:d=4,o=5,b=120:c,e.6|T:d=4,o=5,b=120:c,e6.|
--for=bluejay|T:d=4,o=4,b=570:d#3,64c,c||
END

while IFS='|' read -r tune error; do
    check "--exact refuses $tune" refuses "$error" rtttl2nok --exact "$tune"
done <<'END'
T:d=4,o=5,b=65536:c|1:11: error: found 'b=65536'; expected a tempo up to 65535
T:d=4,o=5,b=100:c,1025c|1:19: error: '1025c' has an unknown duration; expected 1 to 1024
T:d=4,o=5,b=100:0c|1:17: error:
T:d=4,o=5,b=100:c10|1:17: error:
T:d=4,o=10,b=100:c|error:
END

is_wrong_usage() {
    exits 2 rtttl2nok --exact "$@" "$IONIAN"
    has "$err" exact
    exits 2 nok2rtttl --exact "$@" "$IONIAN_HEX"
}

for option in -thex -tudh -tjson -tcomposer -tkeys -otone.ott --for=esphome --fit=1; do
    check "--exact $option is wrong usage" is_wrong_usage "$option"
done

test_the_limits_are_16384_notes_and_1023_bytes_of_title() {
    echo "T:d=4,o=5,b=149:$(repeat 16383 c,)c" >most.txt
    exits 0 in_64_mib rtttl2nok --exact most.txt
    cmp stdout most.txt
    warns 'keeps 32 of 16384 notes' in_64_mib rtttl2nok --for=expresslrs most.txt
    echo "T:d=4,o=5,b=149:$(repeat 16384 c,)c" >more.txt
    refuses 16384 rtttl2nok --exact more.txt
    gives "$(repeat 1023 x):d=4,o=5,b=149:c" rtttl2nok --exact --title="$(repeat 1023 x)" T:o=5,b=149:c
    refuses '1023 bytes' rtttl2nok --exact "$(repeat 1024 x):d=4,o=5,b=149:c"
}

test_a_captured_tone_takes_edits_that_a_ringtone_could_not_hold() {
    gives 'A title of many letters:d=8,o=5,b=149:c8,d8,e8,f8,g8,a8,b8,c9' \
        nok2rtttl --exact --tempo=149 --transpose=36 --title='A title of many letters' "$IONIAN_HEX"
}

test_midi_keeps_the_tempo_on_its_way_out_and_in() {
    local tune='A name that no phone could show:d=4,o=5,b=149:c1,8d,8p,12e,12f,12g,c9,c'
    gives '' rtttl2nok --exact -o tune.mid "$tune"
    gives "$tune" rtttl2nok --exact tune.mid
}

test_sound_and_picture_show_what_the_target_gets() {
    local tune='T:d=4,o=8,b=120:c,c'
    rtttl2nok --exact -o exact.wav "$tune"
    same "$(wc -c <exact.wav)" $((44 + 2 * 44100))
    rtttl2nok -q --for=esphome -o device.wav "$tune"
    rtttl2nok --exact --transpose=-12 -t wav "$tune" | cmp - device.wav
    has "$(rtttl2nok --exact -t svg "$tune")" '>c8<'
    lacks "$(rtttl2nok -q --for=esphome -t svg "$tune")" '>c8<'
}

test_imelody_has_its_own_tempos_and_octaves() {
    exits 0 rtttl2nok --exact -t imelody 'T:d=4,o=5,b=149:c1,c9'
    same "$err" ''
    has "$out" BEAT:149
    has "$out" 'MELODY:*0c2*8c2'
}

test_bluejay_has_62_slots() {
    gives "T:d=32,o=5,b=120:$(repeat 61 c,)c" rtttl2nok --for=bluejay "T:d=32,o=5,b=120:$(repeat 61 c,)c"
    warns 'keeps 62 of 63 notes' rtttl2nok --for=bluejay "T:d=32,o=5,b=120:$(repeat 62 c,)c"
    refuses 'no room even for the first note' rtttl2nok --for=bluejay T:d=1,o=7,b=10:c
}

test_a_long_title_goes_before_notes_do() {
    warns "cut its title to '$(repeat 15 x)'" rtttl2nok --for=meshtastic "$(repeat 60 x):d=4,o=5,b=120:$(repeat 90 c,)c"
    lacks "$err" keeps
}

test_fit_counts_sms_for_a_player_of_text_too() {
    warns '--fit=1 keeps 8' rtttl2nok --for=esphome --fit=1 "T:d=4,o=5,b=120:$(repeat 200 c,)c"
}

finish
