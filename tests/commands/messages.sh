#!/bin/bash
# What a newcomer types is answered with what works; notes and progress; and --play.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

# answers STATUS TEXT COMMAND...
answers() {
    rtttl2nok -o song.mid "$IONIAN"
    : >empty
    exits "$1" "${@:3}"
    has "$err" "$2"
    same "$out" ''
}

while IFS='|' read -r status text command; do
    read -ra words <<<"$command"
    check "$command: $text" answers "$status" "$text" "${words[@]}"
done <<'END'
2|did you mean --excerpt=8?|rtttl2nok --exerpt=8 song.mid
2|did you mean --for=esphome?|rtttl2nok -for=esphome song.mid
2|takes seconds, such as 42|rtttl2nok --start=42s song.mid
2|it could be --start, --style, --strict|rtttl2nok --st
2|only rtttl2nok has --voice|nok2rtttl --voice=2
2|write --excerpt=10|rtttl2nok --excerpt 10 song.mid
2|write --compact=phrases|nok2rtttl --compact phrases
2|use -o tune.wav|rtttl2nok -o tune.MP3 song.mid
2|leave out -t, -o|rtttl2nok --play -o tune.wav song.mid
1|a MIDI file; rtttl2nok reads it|nok2rtttl song.mid
1|--tempo=125 gives the tune one|rtttl2nok T:b=0:c
1|--tempo=125 gives the tune one|rtttl2nok T:Tempo=0:4c1,4d1
1|only four; --exact -t rtttl keeps|rtttl2nok T:b=125:c3,c7
1|only four; --exact avoids that|rtttl2nok -t wav T:b=125:c3,c7
1|the input is empty|rtttl2nok empty
1|the input is empty|nok2rtttl empty
1|no tempo 149, so --strict refuses it; --exact avoids that|rtttl2nok --strict -t rtttl T:b=149:c
1|no note lasts a millisecond|rtttl2nok -t beep T:d=4,o=5,b=65535:256g
1|no note lasts a millisecond|rtttl2nok --exact -t wav T:d=4,o=5,b=65535:1024g
1|only silence is left|rtttl2nok --for=bluejay T:d=4,o=5,b=30:32p,1d7
1|only silence is left|rtttl2nok --max-notes=1 T:b=125:p,c
END

test_what_only_looks_like_a_slip_still_works() {
    echo "$IONIAN" >./10
    gives "$IONIAN_HEX" rtttl2nok --excerpt 10
    gives '' rtttl2nok -t hex -o tune.mp3 10
    gives "$(rtttl2nok --help)" rtttl2nok -h
    gives T:d=4,o=5,b=125:p rtttl2nok -t rtttl T:b=125:p
}

test_a_closed_standard_error_does_not_end_up_in_the_file() {
    rtttl2nok -o closed.ott T:b=149:c 2>&-
    rtttl2nok -q -o quiet.ott T:b=149:c
    cmp closed.ott quiet.ott
}

test_notes_need_a_terminal_or_verbose() {
    local tunes=('A:b=125:c..' 'B:b=149:c..' 'C:b=125:x,c,d')
    exits 1 rtttl2nok -t rtttl "${tunes[@]}"
    lacks "$err" ': note: '
    exits 1 rtttl2nok -v -q -t rtttl "${tunes[@]}"
    lacks "$err" ': note: '
    exits 1 rtttl2nok -v -t rtttl "${tunes[@]}"
    has "$err" 'rtttl2nok: note: 2 tunes converted, 1 of them changed, and 1 refused'
    same "$(grep -c 'note: .* --for=DEVICE or --plain' stderr)" 1
    exits 0 rtttl2nok -v --strict -o tune.csv 'A:b=125:c'
    has "$err" 'note: the ending .csv chooses no type; add -t csv'
    exits 0 rtttl2nok -v -t rtttl 'A:b=125:c.,1d,32e.'
    lacks "$err" ': note: '
}

test_a_terminal_shows_progress_and_a_count() {
    needs script
    mkfifo slow
    { repeat 3000 "$IONIAN\n" && sleep 1.2 && repeat 3000 "$IONIAN\n"; } >slow &
    exits 0 script -qec 'rtttl2nok -o all slow' log
    has "$out" ' tunes so far, after '
    has "$out" $' \rrtttl2nok: note: 6000 tunes converted'
    exits 0 script -qec "rtttl2nok -o one '$IONIAN'" log
    same "$out" ''
}

# stand_in NAME STATUS: a player that keeps the sound that it is given
stand_in() {
    mkdir -p players temporary
    # shellcheck disable=SC2016 # for the stand-in to expand
    printf '#!/bin/sh\nfor last; do :; done\n%s "$last" >>%s.heard\nexit %s\n' "$(command -v cat)" "$1" "$2" >"players/$1"
    chmod +x "players/$1"
}

play() {
    TMPDIR=$PWD/temporary PATH=$PWD/players "$build/src/rtttl2nok" --play "$@"
}

test_play_gives_each_tune_to_the_first_player() {
    stand_in ffplay 0 && stand_in play 0
    gives '' play "$IONIAN" T:b=125:c
    cmp ffplay.heard <(rtttl2nok -t wav "$IONIAN" && rtttl2nok -t wav T:b=125:c)
    same "$(echo ./*.heard) $(ls -A temporary)" './ffplay.heard '
}

test_play_says_what_to_do_without_a_working_player() {
    mkdir players temporary
    refuses 'found none of pw-play' play "$IONIAN" "$IONIAN"
    same "$(grep -c -- '-o tune.wav' stderr)" 1
    stand_in aplay 3
    refuses 'aplay could not play' play "$IONIAN"
    same "$(ls -A temporary)" ''
}

finish
