#!/bin/bash
# What both commands share: one table of types, --select and --output-dir.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

OWL='Owl:d=4,o=5,b=125:c,d'
# With Gammu's loop, a volume that our encoder would place elsewhere, and padding.
CAPTURED=024A3A4921A4040A10A64715610824CB0D24000000

birds() {
    printf '%s\n' 'Wren:d=4,o=5,b=130:c' 'Bad:d=4,o=5,b=125:x' "$OWL" 'OWL:d=4,o=5,b=125:e' >birds
}

writes_alike() {
    rtttl2nok -t "$1" --to=123 --ref=5 "$data/good-three-parts.rtttl" >from-tune
    rtttl2nok "$data/good-three-parts.rtttl" | nok2rtttl -t "$1" --to=123 --ref=5 | cmp - from-tune
    [ -s from-tune ]
}

for type in hex ott ozeki udh sckl kannel pdu rtttl imelody wav midi svg sketch csv; do
    check "both commands write $type alike" writes_alike $type
done

# The types are those of --help. Sound, a picture and those for a buzzer are only written.
is_read_back() {
    local tune
    tune=Long:d=8,o=5,b=125:$(repeat 40 'c,4e6,g#,p,')4a.
    rtttl2nok -q -t "$1" --to=123 "$tune" >written
    { rtttl2nok -t rtttl written || nok2rtttl written; } >read-back 2>/dev/null
    same "$(<read-back)" "$tune"
}

types=$(rtttl2nok --help | sed -n '/^Types/,/^$/s/^  \([a-z]*\) .*/\1/p')
check 'the help lists the types' has "$types" keys
for type in $types; do
    [[ $type == @(wav|svg|sketch|gcode|beep|grub|routeros|csv|fmf|microbit) ]] || check "the type $type is read back" is_read_back "$type"
done

test_json_is_alike_for_good_and_for_bad_tunes() {
    gives "$(rtttl2nok -t json "$IONIAN")" nok2rtttl -t json "$IONIAN_HEX"
    exits 1 nok2rtttl -t json 024A3A59 0B05041581000000 "$IONIAN_HEX"
    same "$(cut -d: -f1-5 stdout | head -n 2)" \
        "$(printf '{"source":"<argument>","line":%d,"error":"%d:1\n' 1 1 2 2)"
}

test_rtttl2nok_tidies_a_tune() {
    gives 'T:d=8,o=5,b=100:c.,b' rtttl2nok -t rtttl 'T:B100;O6:8C5.,8H5'
    rtttl2nok --strict -o long.rtx "T:l=15:$(repeat 300 c,)"
    has "$(<long.rtx)" l=15
}

test_a_payload_is_handed_on_as_it_was_found() {
    nok2rtttl -o tone.ott "06050415811581$CAPTURED"
    unhex $CAPTURED | cmp - tone.ott
    gives "06050415810000$CAPTURED" nok2rtttl -t udh tone.ott
}

test_a_payload_of_two_songs_is_handed_on_once() {
    local both
    both=${IONIAN_HEX%00}$(rtttl2nok "$OWL")
    warns 'several songs' nok2rtttl -t hex "$both"
    same "$out" "$both"
    warns 'several songs' nok2rtttl -t hex --select=owl "$both"
    same "$out" "$both"
    gives "$OWL" nok2rtttl --select=2 "$both"
}

test_what_is_salvaged_is_a_whole_payload() {
    nok2rtttl -q --salvage -o tone.ott "${IONIAN_HEX:0:40}"
    gives 'Ionian:d=8,o=5,b=250:c,d,e' nok2rtttl tone.ott
}

test_select_ignores_the_other_tunes() {
    birds
    gives "$OWL" rtttl2nok --strict -t rtttl --select=3 birds
    gives "$OWL"$'\nOWL:d=4,o=5,b=125:e' rtttl2nok --strict -t rtttl --select=owl birds
    gives "$IONIAN_HEX" rtttl2nok --select=5 birds "$IONIAN"
    gives "New${OWL#Owl}" rtttl2nok -t rtttl --select=owl --title=New "$IONIAN" "$OWL"
    gives "$IONIAN" nok2rtttl --select=2 024A3A59 "$IONIAN_HEX"
}

test_select_keeps_what_is_said_of_its_own_tune() {
    birds
    warns 'tempo 130' rtttl2nok --select=WREN birds
    refuses birds:2: rtttl2nok --select=2 birds
    refuses birds:2: rtttl2nok --select=bad birds
    refuses 'cut short' nok2rtttl --select=1 024A3A59 "$IONIAN_HEX"
    exits 1 rtttl2nok --select=3 birds missing
}

test_select_needs_a_match() {
    birds
    refuses "number '5' among 4" rtttl2nok --select=5 birds
    refuses "title 'ow'" rtttl2nok --select=ow birds
    refuses "title 'owls'" rtttl2nok --select=owls birds
}

test_select_takes_long_and_foreign_titles() {
    gives "$(rtttl2nok 'Ёлка Über::c')" rtttl2nok '--select=ёЛКА üBER' 'Ёлка Über::c' "$OWL"
    gives 'Mission Impossi:d=4,o=6,b=63:d' rtttl2nok -q -t rtttl '--select=mission impossible 2' \
        'Mission Impossible 1::c' 'Mission Impossible 2::d'
}

test_select_chooses_the_table_of_explain() {
    exits 0 nok2rtttl --explain --select=owl "$IONIAN_HEX" "$(rtttl2nok "$OWL")"
    has "$out" 'tempo 125'
    lacks "$out" 'tempo 250'
}

test_output_dir_gets_a_file_for_each_good_tune() {
    birds
    exits 1 rtttl2nok -t ott --output-dir=new/tones birds
    same "$(cd new/tones && echo *)" '001-Wren.ott 003-Owl.ott 004-OWL.ott'
    gives '' nok2rtttl --output-dir=back new/tones/003-Owl.ott
    same "$(<back/001-Owl.rtttl)" "$OWL"
}

test_no_title_leaves_the_folder() {
    local title
    for title in ../../x /etc/x . -rf '' $'a\tb\\c' 'Ноты ♪'; do
        rtttl2nok --title="$title" T::c
    done >payloads
    echo "${IONIAN_HEX/5925/586D}" >>payloads
    gives '' nok2rtttl -t ott --output-dir=a/b payloads
    same "$(find . -name '*.ott' | sort | xargs)" "$(printf './a/b/%s.ott\n' 001-______x 002-_etc_x \
        003-_ 004--rf 005-untitled 006-a_b_c 007-Ноты_♪ 008-_onian | xargs)"
}

test_a_taken_name_replaces_nothing() {
    mkdir tones
    echo old >tones/001-Ionian.ott
    ln -s ../elsewhere tones/002-Ionian.ott
    refuses '001-Ionian.ott: error: cannot write' \
        rtttl2nok -t ott --output-dir=tones "$IONIAN" "$IONIAN" "$OWL"
    same "$(<tones/001-Ionian.ott)" old
    [ ! -e elsewhere ]
    [ -s tones/003-Owl.ott ]
    refuses 'cannot make the folder' rtttl2nok --output-dir=tones/003-Owl.ott "$OWL"
    exits 2 rtttl2nok --output-dir=tones -o x "$OWL"
}

test_a_tune_that_its_writer_refuses_leaves_no_file() {
    refuses colon rtttl2nok --strict -t rtttl --output-dir=tones --title=a:b T::c
    same "$(ls tones)" ''
}

test_abbreviations_outlive_newer_options() {
    gives "$(rtttl2nok --volume=3 --default-octave=4 T::c)" rtttl2nok --out=- --vo=3 --d=4 T::c
    gives "$IONIAN" nok2rtttl --t=rtttl --o - "$IONIAN_HEX"
}

finish
