#!/bin/bash
# --excerpt: its warning, its start, and the limits that it keeps.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

CHORUS='g,a,b,c6,8b,8a,g,e6,d6,1c6'
SONG="Song:d=4,o=5,b=100:1p,c,d,c,e,c,d,c,f,2d,1p,1p,e,8d,8c,d,f,8e,8d,e,2c,2p,$CHORUS,c,e,d,f,2e,2p,$CHORUS,$CHORUS"

test_a_short_tune_comes_out_unchanged() {
    gives "$IONIAN_HEX" rtttl2nok --excerpt --fit=1 "$IONIAN"
}

test_the_warning_names_a_start_that_gives_the_same() {
    local source
    echo "$SONG" >song.txt
    rtttl2nok -o song.mid song.txt
    # In a MIDI file the last note ends when its key is let go.
    local -A seconds=([song.txt]=7.2 [song.mid]=6.9)
    for source in song.txt song.mid; do
        warns "takes ${seconds[$source]} of" rtttl2nok -t rtttl --excerpt=8 $source
        same "$out $(grep -c warning: stderr)" "Song:d=4,o=5,b=100:$CHORUS 1"
        has "$err" 'from --start=19.2'
        warns --start=19.2 rtttl2nok -t rtttl --excerpt=8 --start=19.2 $source
        same "$out" "Song:d=4,o=5,b=100:$CHORUS"
        refuses 'no note starts' rtttl2nok --excerpt --start=99 $source
    done
    refuses excerpt rtttl2nok --strict --excerpt song.txt
}

test_a_start_of_0_is_kept_and_silences_shrink() {
    warns 'from --start=0, and shortens its long silences' rtttl2nok -t rtttl --excerpt=14 --start=0 "$SONG"
    same "$out" 'Song:d=4,o=5,b=100:c,d,c,e,c,d,c,f,2d,p,e,8d,8c,d,f,8e,8d,e,2c'
}

test_a_midi_files_start_is_in_its_own_seconds() {
    rtttl2nok -o song.mid "$SONG"
    warns 'from --start=19.2' rtttl2nok --excerpt=4 --tempo=200 song.mid
}

test_it_keeps_within_fit_and_max_notes() {
    warns excerpt rtttl2nok -v --excerpt=10:00 --fit=1 "$data/good-three-parts.rtttl"
    has "$err" ', 1 SMS'
    warns excerpt rtttl2nok -t rtttl --excerpt=8 --max-notes=6 "$SONG"
    same "$out" 'Song:d=4,o=5,b=100:g,a,b,c6,8b,8a'
}

test_too_many_sms_suggest_it_and_0_seconds_are_wrong_usage() {
    warns '--excerpt --fit=1' rtttl2nok -t udh "T:b=125:$(repeat 400 c,)"
    exits 2 rtttl2nok --excerpt=0 "$IONIAN"
    exits 2 rtttl2nok --excerpt=long "$IONIAN"
}

test_a_midi_title_in_another_code_page_gets_a_warning() {
    unhex 4D546864000000060000000100604D54726B0000001A00FF510307530000FF0304CCE0EDE50090484060480000FF2F00 >title.mid
    warns Windows-1252 rtttl2nok title.mid
}

finish
