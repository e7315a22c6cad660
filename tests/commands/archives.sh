#!/bin/bash
# Both commands on JAR and ZIP files, and other binary data.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

WREN='Wren:d=8,o=5,b=125:c,g,e6,4a#,p,2f'
LARK='Lark:d=4,o=6,b=160:e,f,8p,a'

game() {
    needs zip
    [ "${LIBZIP:-yes}" = yes ] || skip 'built without libzip'
    mkdir res
    unhex "$IONIAN_HEX" >res/a.ott
    cp "$data/found/tone-pack.bin" res/pack
    echo 'Manifest-Version: 1.0' >manifest
    zip -q "$@" game.jar manifest res/a.ott res/pack
}

test_every_tone_comes_out_of_a_jar() {
    game
    gives '' nok2rtttl -t ott --output-dir=tones game.jar
    same "$(cd tones && echo *)" '001-Ionian.ott 002-Wren.ott 003-Lark.ott'
    cmp tones/001-Ionian.ott res/a.ott
    rtttl2nok -t ott "$WREN" | cmp - tones/002-Wren.ott
    has "$(nok2rtttl -t json game.jar)" '"source":"game.jar(res/pack)"'
}

test_a_collection_of_tunes_comes_out_of_a_zip() {
    game
    echo "$WREN" >res/wren.txt
    printf '#%s\nrtttl: %s\n' "$WREN" "$LARK" >lark.yaml
    rtttl2nok --title= -o Scale.mid "$IONIAN"
    refuses 'game.jar:1:1: error: found no tune' rtttl2nok game.jar
    zip -q game.jar res/wren.txt Scale.mid
    gives "$WREN"$'\n'"${IONIAN/Ionian/Scale}" rtttl2nok -t rtttl game.jar
    zip -q all.zip lark.yaml manifest
    warns 'all.zip(lark.yaml):1:6: warning: skipped the tune in this comment' rtttl2nok -t rtttl all.zip
    same "$out" "$LARK"
}

test_an_archive_may_come_through_a_pipe_or_in_another() {
    game
    zip -q games.zip game.jar
    gives "$IONIAN"$'\n'"$WREN"$'\n'"$LARK" nok2rtttl < <(cat games.zip)
}

test_an_archive_may_have_something_in_front() {
    game
    { printf '#!/bin/sh\nexec java -jar x\n# \n' && rtttl2nok "$LARK" && cat game.jar; } >launcher
    cp launcher adjusted && zip -qA adjusted
    for file in launcher adjusted; do
        gives "$LARK"$'\n'"$IONIAN"$'\n'"$WREN"$'\n'"$LARK" nok2rtttl $file
    done
    { rtttl2nok -t ott "$LARK" && tail -c 22 game.jar; } >no-archive
    exits 0 nok2rtttl no-archive
    same "$out" "$LARK"
}

test_a_damaged_member_is_named_and_the_others_come_out() {
    game -0
    sed 's/\xca\xe4\x58\x4d/\xca\xe4\x58\x45/' game.jar >damaged.jar
    exits 1 nok2rtttl damaged.jar
    has "$err" 'damaged.jar(res/a.ott): error: the member is damaged'
    same "$out" "$WREN"$'\n'"$LARK"
    head -c 200 game.jar >short.jar
    refuses 'cut short' nok2rtttl short.jar
}

test_an_encrypted_member_is_named_and_the_others_come_out() {
    game
    zip -q -P secret game.jar res/pack
    exits 1 nok2rtttl game.jar
    has "$err" 'game.jar(res/pack): error: cannot unpack: it is encrypted'
    same "$out" "$IONIAN"
}

test_a_tone_that_is_cut_short_names_its_member() {
    game
    unhex "${IONIAN_HEX:0:40}" >res/a.ott
    zip -q game.jar res/a.ott
    exits 1 nok2rtttl game.jar
    has "$err" 'game.jar(res/a.ott):1:1: error: byte 19'
    zip -q empty.jar manifest
    refuses 'empty.jar:1:1: error: found no ringtone' nok2rtttl empty.jar
}

test_an_archive_past_the_limit_is_refused_unread() {
    game
    # The size of the last member, in the directory at the end.
    local at
    at=$(grep -obUaP 'PK\x01\x02' game.jar | tail -n 1 | cut -d: -f1)
    printf '\0\0\0\x50' | dd of=game.jar bs=1 seek=$((at + 24)) conv=notrunc status=none
    refuses 'limit of 1 GiB' in_64_mib nok2rtttl game.jar
}

test_strings_and_parts_are_found_in_binary_data() {
    { unhex "CAFEBABE0001003A" && printf %s "$IONIAN_HEX" && unhex 0100; } >Game.class
    gives "$IONIAN" nok2rtttl Game.class
    { unhex 0100FF && unhex "$(tr -d '\n' <"$data/found/tone-smpp-tags.txt" | sed 's/000000670000/FFFF&/')"; } >dump
    gives "$(nok2rtttl "$data/found/tone-smpp-tags.txt")" nok2rtttl dump
    unhex "$(rtttl2nok -t pdu --to=123 "$data/good-three-parts.rtttl" | sed -n 's/^00/0100FFFF&/p' | tr -d '\n')" >sim
    gives "$(rtttl2nok -t rtttl "$data/good-three-parts.rtttl")" nok2rtttl sim
}

test_a_class_is_searched_behind_a_manifest() {
    local size
    for size in 1 20 300 20000; do
        { repeat $size 'MIDlet-Name: Game /* "x\r\n' && printf '\xCA\xFE\xBA\xBE\0\0\0\x2E\1\0\x3A%s\1\0' "$IONIAN_HEX"; } >all
        gives "$IONIAN" nok2rtttl < <(cat all)
    done
}

test_a_list_may_start_at_the_end_of_a_slice() {
    local size list
    list=$(unhex "$IONIAN_HEX" | od -An -v -tu1 -w99 | sed 's/^ *//; s/  */,/g')
    for size in 262100 262140 262143 1040330 1040380 1048540 1048574; do
        { repeat $size ' ' && echo -n "{$list}" && repeat 1100000 ' '; } >line
        gives "$IONIAN" nok2rtttl line
    done
}

test_a_text_may_have_a_binary_body() {
    { repeat 40 'Alphabet: binary\n' && unhex "$IONIAN_HEX"; } >message
    gives "$IONIAN" nok2rtttl message
}

test_a_damaged_tone_in_the_middle_costs_one_warning() {
    local long
    long=$(rtttl2nok "$data/good-round.rtttl")
    unhex "0100${long:0:120}FFFF${long:0:120}FFFF$IONIAN_HEX" >pack
    warns 'damaged ringtone at byte 2' nok2rtttl pack
    same "$out $(grep -c warning: stderr)" "$IONIAN 1"
    same "$(nok2rtttl -q --salvage pack | wc -l)" 3
}

dumps_are_read() {
    needs "$1"
    { unhex 0100 && head -c 100 /dev/zero && cat "$data/found/tone-pack.bin"; } | "$@" >dump
    gives "$WREN"$'\n'"$LARK" nok2rtttl dump
}

while read -r -a command; do
    check "the output of ${command[*]} is read" dumps_are_read "${command[@]}"
done <<'END'
xxd
xxd -a -g1 -u
xxd -c 8 -g4
xxd -p
xxd -i
hexdump -C
hexdump
od
od -b
od -x
od -tx1
od -Ax -tx1z
od -Ad -tx1
od -An -v -tu1
base64
END

test_a_missing_file_cannot_be_opened_whatever_its_name() {
    local name
    for name in 'tone (1).ott' 'a,b' '[x]' "$IONIAN_HEX.ott" cafe 2026 'x=1' 'dir/d3486ae9136e7856bc42' 1,2; do
        exits 1 nok2rtttl "$IONIAN_HEX" "$name"
        has "$err" 'cannot open'
    done
}

finish
