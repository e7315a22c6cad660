#!/bin/bash
# rtttl2nok knows Composer codes, iMelody, Flipper files and MIDI by their content.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

HI='Hi:d=8,o=5,b=125:e6,16p,g#,4a.'

pasted_as() {
    printf '%b\n' "$1" "$IONIAN" "$1" >tunes
    gives "$(printf '%s\n' "$HI" "$IONIAN" "$HI")" rtttl2nok -t rtttl tunes
}

while read -r form; do
    check "Composer codes as in: $form" pasted_as "$form"
done <<'END'
Hi:Tempo=125:8e2, 16-, 8#g1, 4.a1
Hi:Tempo=125\n8e2 16- 8#g1 4.a1
Hi:Tempo=125\n\n8e2 16-\n8#g1 4.a1
Hi (Tempo=125): 8E2 16P 8G#1 4.A1
* Hi:Tempo=125:8e2,16p,8#g1,4.a1
play("Hi:Tempo=125:8e2 16- 8#g1 4.a1");
> Hi:Tempo=125:8e2 16-\n> 8#g1 4.a1
Hi:Tempo=125:8e2 16-<br>\n8#g1 4.a1<br>
END

two_in_a_line() {
    printf '%b\n' "$1" >tunes
    gives $'A:d=8,o=6,b=125:e,d\nB:d=4,o=5,b=100:c' rtttl2nok -t rtttl tunes
}

while read -r form; do
    check "Composer codes beside another tune: $form" two_in_a_line "$form"
done <<'END'
["A:Tempo=125:8e2 8d2", "B:Tempo=100:4c1"]
["A:Tempo=125:8e2 8d2", "B:d=4,o=5,b=100:c"]
["A (Tempo=125) 8e2 8d2", "B (Tempo=100) 4c1"]
<li>A:Tempo=125:8e2 8d2</li><li>B:Tempo=100:4c1</li>
play([[A:Tempo=125:8e2 8d2]]) play([[B:d=4,o=5,b=100:c]])
a = "A:Tempo=125:8e2 " +\n    "8d2"; b = 'B:Tempo=100:4c1';
END

test_codes_alone_have_the_factory_tempo() {
    warns "phone's own, 112" rtttl2nok -t rtttl <<<$'8e2 16- 8#g1\n\n4c1, 4d1'
    same "$out" $':d=8,o=5,b=112:e6,16p,g#\n:d=4,o=5,b=112:c,d'
    gives "$HI" rtttl2nok -t rtttl --title=Hi --tempo=125 '8e2 16- 8#g1 4.a1'
    warns 'as one tune' rtttl2nok --tempo=125 <<<$'8e2 16-\n8#g1 4.a1'
}

test_a_damaged_code_is_an_error_at_its_place() {
    refuses "<stdin>:3:5: error: '8x1'" rtttl2nok <<<$'Hi:Tempo=125\n8e2 16-\n4c1 8x1 4d1'
    gives "$IONIAN_HEX" rtttl2nok <<<$'tempo = 120\n'"x = '$IONIAN'"
}

test_over_50_codes_get_a_warning() {
    exits 0 rtttl2nok --strict -t keys "T:b=125:$(repeat 50 c,)"
    warns 'first 50 of these 51' rtttl2nok -t composer "T:b=125:$(repeat 51 c,)"
    refuses --transpose rtttl2nok -t keys T::c4,c7
}

survives_saving() {
    needs iconv
    case $1 in
    fmf) cp "$data/found/tune-flipper.fmf" original ;;
    *) rtttl2nok -t "$1" --title=Grüße "$HI" | tr -d '\r' >original ;;
    esac
    mkdir saved
    tr '\n' '\r' <original | iconv -f UTF-8 -t UTF-16 >saved/original
    gives "$(rtttl2nok original)" rtttl2nok saved/original
    sed 's/$/\r/' original | iconv -f UTF-8 -t WINDOWS-1252 >saved/original
    gives "$(rtttl2nok original)" rtttl2nok saved/original
    cat original original >saved/original
    gives "$(rtttl2nok original original)" rtttl2nok saved/original
}

for notation in composer imelody fmf; do
    check "$notation survives encodings, line ends and joining" survives_saving $notation
done

test_imelody_is_chosen_by_its_ending_and_may_lack_lines() {
    rtttl2nok -o long.imy "$data/good-three-parts.rtttl"
    gives "$(rtttl2nok "$data/good-three-parts.rtttl")" rtttl2nok long.imy
    gives "$HI" rtttl2nok -t rtttl < <(rtttl2nok -t imelody "$HI" | grep -E '^(NAME|BEAT|MELODY)')
    refuses '<stdin>:3:10: error' rtttl2nok -q <<<$'BEGIN:IMELODY\nBEAT:125\nMELODY:c2x2\nEND:IMELODY'
}

test_midi_is_named_after_its_file_and_lists_its_voices() {
    rtttl2nok -o 'My song.mid' --title= "$IONIAN"
    exits 0 rtttl2nok -v -t rtttl 'My song.mid'
    same "$out" "My song${IONIAN#Ionian}"
    has "$err" "voice 1: 'Lead 1 (square)', track 1, channel 1, 8 notes, c5 to c6"
    gives ':d=8,o=5,b=250:b,c6' rtttl2nok -t rtttl --start=0:00.7 --voice=1 <'My song.mid'
    refuses 'no voice 2' rtttl2nok --voice=2 'My song.mid'
    exits 2 rtttl2nok --start=-1 "$IONIAN"
}

test_bad_midi_is_refused_at_its_byte_and_in_bounded_memory() {
    rtttl2nok -o whole.mid "$IONIAN"
    refuses 'byte 50: the MIDI file is cut short' rtttl2nok < <(head -c 50 whole.mid)
    refuses 'limit of 4 MiB' in_64_mib rtttl2nok < <(cat whole.mid /dev/zero)
    unhex 4D546864000000060000000100604D54726B0000000A00904840FFFFFF7F4A40 >silence.mid
    refuses 'byte 26: this note is past the limit of one hour' in_64_mib rtttl2nok silence.mid
}

gammu_agrees() {
    needs gammu
    export HOME=$PWD
    rtttl2nok -o tone.ott "$1"
    same "$(gammu nokiacomposer tone.ott | sed -n 's/.*should look://p' | tr h b | xargs)" \
        "$(rtttl2nok -q -t composer "$1" | cut -d: -f3)"
}

for tune in "${IONIAN/250/125}" 'T:b=125:8e6,16p,16g#5,4a.5,2p,4c7,8c#5,1f#.6,32b7'; do
    check "Gammu shows the same codes for ${tune%%:*}" gammu_agrees "$tune"
done
finish
