# sox measures our WAV files, and midicsv reads our MIDI.
. "$(dirname "$0")/../harness.sh"

render() {
    needs sox
    rtttl2nok -q -o tone.wav "$@"
}

# measure FIGURE [EFFECT]...: a figure of sox's stat effect
measure() {
    sox tone.wav -n "${@:2}" stat 2>&1 | awk -v name="^$1" '$0 ~ name { print $NF }'
}

peak() {
    measure 'Maximum amplitude' trim "$1" "$2"
}

has_pitch() {
    render "T:d=1,b=100,s=c:$1"
    # Upward zero crossings in two seconds.
    near "$(sox tone.wav -t dat - trim 0.2 2 |
        awk '!/^;/ { crossings += last < 0 && $2 >= 0; last = $2 } END { print crossings / 2 }')" "$2" 1
}

check 'a4 is 440 Hz' has_pitch a4 440
check 'a5 is 880 Hz' has_pitch a5 880
check 'c6 is 1047 Hz' has_pitch c6 1046.5
check 'b7 is 3951 Hz' has_pitch b7 3951.1

test_the_format_and_a_streamed_header() {
    render "$IONIAN"
    same "$(soxi -c tone.wav) $(soxi -b tone.wav) $(soxi -r tone.wav) $(soxi -s tone.wav)" '1 16 44100 42336'
    same "$(wc -c <tone.wav)" $((44 + 2 * 42336))
    nok2rtttl -t wav "$IONIAN_HEX" | cmp - tone.wav
}

test_rounding_does_not_add_up() {
    render "T:d=48,b=715:$(repeat 5000 c,)"
    near "$(soxi -s tone.wav)" "$(awk 'BEGIN { printf "%f", 5000 * 240 / 48 / 715 * 44100 }')" 0.5
}

test_it_is_what_the_payload_plays() {
    render --max-notes=2 'T:d=4,b=130,l=2:c,d,e'
    near "$(soxi -D tone.wav)" 2.88 0.0001
    render 'T:d=4,b=125,l=15:c,d'
    near "$(soxi -D tone.wav)" 0.96 0.0001
}

test_styles_differ_and_natural_notes_do_not_fuse() {
    render 'T:d=4,o=5,b=100:s=n,a,a,s=c,a,a,s=s,a'
    near "$(peak 0.4 0.1)" 0.32 0.05
    near "$(peak 0.53 0.07)" 0 0
    near "$(peak 1.799 0.002)" 0.32 0.05
    near "$(peak 2.6 0.05)" 0.32 0.05
    near "$(peak 2.7 0.3)" 0 0
}

test_volume_counts_and_pauses_are_silent() {
    render 'T:d=4,o=5,b=100,s=c:v=15,a,p,v=5,a,v=0,a'
    near "$(peak 0.1 0.4)" 0.68 0.05
    near "$(peak 0.6 0.6)" 0 0
    near "$(peak 1.3 0.4)" 0.227 0.02
    near "$(peak 1.8 0.6)" 0 0
}

# A click or an alias would spread over all frequencies.
test_there_are_no_clicks_or_aliases() {
    render 'T:d=16,o=4,b=200,v=15:c,e,s=s,g,p,s=c,a,v=3,a,p'
    near "$(measure 'Maximum amplitude' sinc 8000)" 0 0.005
    render 'T:d=2,b=100,v=15:b7'
    near "$(measure 'Maximum amplitude' sinc -3000 trim 0.1 0.8)" 0 0.0005
}

test_midi_events_are_the_notes() {
    needs midicsv
    rtttl2nok -o tone.mid 'Tune:d=4,o=5,b=125:a,8p,s=c,v=15,12c4,b=100,s=s,v=1,2b.7,v=0,c,s=c,v=7,32d..'
    midicsv tone.mid | diff - <(cat <<'END'
0, 0, Header, 0, 1, 480
1, 0, Start_track
1, 0, Title_t, "Tune"
1, 0, Program_c, 0, 80
1, 0, Tempo, 480000
1, 0, Note_on_c, 0, 81, 59
1, 420, Note_off_c, 0, 81, 0
1, 720, Note_on_c, 0, 60, 127
1, 880, Note_off_c, 0, 60, 0
1, 880, Tempo, 600000
1, 880, Note_on_c, 0, 107, 8
1, 1600, Note_off_c, 0, 107, 0
1, 2800, Note_on_c, 0, 74, 59
1, 2905, Note_off_c, 0, 74, 0
1, 2905, End_track
0, 0, End_of_file
END
    )
}

test_midi_holds_the_longest_silence() {
    needs midicsv
    rtttl2nok -o tone.mid <<<"T:d=1:$(repeat 16383 p..,)c"
    has "$(midicsv tone.mid)" "1, $((16383 * 3360)), Note_on_c"
}

finish
