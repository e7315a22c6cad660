#!/bin/bash
# A whole collection in one command: folders, --keep-going, --salvage and the catalogue in JSON.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

# put PATH TITLE
put() {
    mkdir -p "$(dirname "$1")"
    echo "$2:d=4,o=5,b=125:c,d" >"$1"
}

titles() {
    cut -d: -f1 "${1:-stdout}" | paste -sd' '
}

test_files_come_in_the_byte_order_of_their_names() {
    put in/b B && put in/a/z AZ && put in/a.txt A && put in/Z Z && put in/é E && put in/a/y/x AYX
    echo 'No tune here.' >in/notes.txt
    : >in/empty
    printf '\0\1\2\3' >in/binary
    exits 0 rtttl2nok --strict -t rtttl in/
    same "$(titles) $err" 'Z AYX AZ A B E '
}

test_dots_links_to_folders_and_special_files_are_skipped() {
    put in/a A && put in/.b B && put in/.git/c C && put other/d D
    ln -s ../other in/folder && ln -s ../other/d in/file && ln -s nothing in/dangling && mkfifo in/pipe
    exits 0 rtttl2nok -t rtttl in
    same "$(titles)" 'A D'
}

test_the_own_output_is_skipped() {
    put in/a A && put in/z/001-Mine.rtttl Mine
    rtttl2nok -o in/all.rtttl in
    rtttl2nok -o in/all.rtttl in
    same "$(titles in/all.rtttl)" 'A Mine'
    rtttl2nok -t rtttl in >in/all.rtttl
    same "$(titles in/all.rtttl)" 'A Mine'
    rm in/all.rtttl
    rtttl2nok -t rtttl --output-dir=in/z in
    same "$(cd in/z && echo *)" '001-A.rtttl 001-Mine.rtttl 002-Mine.rtttl'
}

test_only_a_folder_without_any_tune_is_an_error() {
    mkdir -p in/sub && echo words >in/a
    refuses 'in:1:1: error: found no tune' rtttl2nok in
    refuses 'in:1:1: error: found no ringtone' nok2rtttl in
    echo "$IONIAN_HEX" >in/sub/b
    gives "$IONIAN" nok2rtttl in
}

test_an_archive_in_a_folder_is_searched() {
    [ "$LIBZIP" = yes ] || skip 'this build has no libzip'
    needs zip
    put b B && put in/c C && echo words >words
    zip -q in/a.zip words && zip -q in/b.zip b
    exits 0 rtttl2nok -t rtttl in
    same "$(titles)" 'B C'
}

test_a_file_that_cannot_be_read_does_not_stop_the_others() {
    local user=()
    needs jq
    [ "$(id -u)" != 0 ] || { needs setpriv && user=(setpriv '--bounding-set=-dac_override,-dac_read_search'); }
    put in/a A && put in/b B && put in/c/d D && put in/e E
    chmod 0 in/b in/c
    exits 1 "${user[@]}" rtttl2nok -t json in
    chmod 700 in/c
    same "$(jq -r '[.source, .title // .error] | join(" ")' stdout)" 'in/a A
in/b cannot open: Permission denied
in/c cannot read the folder: Permission denied
in/e E'
    same "$(jq -c 'select(.error) | keys' stdout | uniq)" '["error","source"]'
}

test_keep_going_writes_the_file_and_still_fails() {
    put in/a A && echo 'Bad:d=4,o=5,b=125:c,x' >in/b
    refuses '--keep-going writes it' rtttl2nok -o all.rtttl in
    [ ! -e all.rtttl ]
    exits 1 rtttl2nok --keep-going -o all.rtttl in
    same "$(titles all.rtttl)" A
    refuses 'not written' rtttl2nok --keep-going -o all.rtttl in/b
    same "$(titles all.rtttl) $(echo .noktone*)" 'A .noktone*'
}

test_json_numbers_and_names_good_and_bad_tunes() {
    needs jq
    exits 1 rtttl2nok -t json "$IONIAN" 'A long and damaged one:d=4,o=5,b=125:c,x' missing.txt "$IONIAN"
    same "$(jq -c '[.number, .title, .rtttl]' stdout)" "[1,\"Ionian\",\"$IONIAN\"]
[2,\"A long and damaged one\",null]
[null,null,null]
[3,\"Ionian\",\"$IONIAN\"]"
    exits 1 nok2rtttl -t json "${IONIAN_HEX:0:40}" '' "$IONIAN_HEX"
    same "$(jq -c '[.number, .title, .rtttl]' stdout | paste -sd' ')" "[1,\"Ionian\",null] [2,\"Ionian\",\"$IONIAN\"]"
}

test_both_commands_read_a_catalogue_back() {
    rtttl2nok -q -o catalogue.json "$IONIAN" 'A "long" name, cut:b=149:c'
    gives "$(rtttl2nok -q -t rtttl "$IONIAN" 'A "long" name, cut:b=149:c')" nok2rtttl catalogue.json
    gives "$out" rtttl2nok -t rtttl catalogue.json
}

has_kinds() {
    needs jq
    exits 0 rtttl2nok -q -t json "${@:2}"
    same "$(jq -r '.kinds | join(" ")' stdout)" "$1"
    same "$(jq '(.kinds | length) == (.warnings | length)' stdout)" true
    same "$(jq -r .rtttl stdout)" "$(rtttl2nok -q -t rtttl "${@:2}")"
}

while read -r kinds rest; do
    read -ra words <<<"$rest"
    check "JSON's kinds are $kinds" has_kinds "${kinds//,/ }" "${words[@]}"
done <<'END'
title,tempo,octave Sixteen_and_more_:b=149:c3
rhythm T:b=125:64c,d
guess T:b=125:b#,c
cut --max-notes=1 T:b=125:c,d
cut --max-notes=1 --for=esphome T:b=125:c,d
cut --salvage T:b=125:c,x
cut --excerpt=1 T:b=125:c,d,e,f
dropped --for=esphome T:b=125,s=s:c
dropped --for=gammu T:b=125,l=15:c
other --for=gammu T:b=125:p,c
tempo --for=esphome T:b=149:c
END

test_salvage_keeps_the_notes_before_the_fault() {
    warns ":1:21: warning: '8g28a6' is not a note" rtttl2nok --salvage -t rtttl 'T:d=4,o=5,b=125:c,d,8g28a6,e'
    same "$out" T:d=4,o=5,b=125:c,d
    warns 'kept the notes before it' rtttl2nok --salvage --exact 'T:d=4,o=5,b=149:c,10d,x,e'
    same "$out" T:d=4,o=5,b=149:c,10d
    warns 'kept the notes before it' rtttl2nok --salvage -t rtttl 'T:Tempo=125:4c1 4d1 4x1 4e1 4f1'
    same "$out" T:d=4,o=5,b=125:c,d
    gives "$IONIAN_HEX" rtttl2nok --salvage "$IONIAN"
    refuses 'is not a note' rtttl2nok --salvage 'T:d=4,o=5,b=125:x,c'
    refuses 'above 0' rtttl2nok --salvage 'T:d=4,o=5,b=0:c'
}

test_select_compares_the_whole_title_of_a_midi_file() {
    local long='A title that goes on for well over forty characters, number'
    rtttl2nok --exact -o 1.mid "$long 1:d=4,o=5,b=125:c"
    rtttl2nok --exact -o 2.mid "$long 2:d=4,o=5,b=125:d"
    exits 0 rtttl2nok --exact --select="$long 2" 1.mid 2.mid
    same "$out" "$long 2:d=4,o=5,b=125:d"
    refuses 'found no tune with the title' rtttl2nok --select="$long 3" 1.mid 2.mid
}

finish
