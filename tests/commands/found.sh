#!/bin/bash
# Tunes and ringtones where people keep them: each file of testdata/found/, by testdata/found.tsv.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

is_found() {
    local file=$1 verdict=$3 command tunes=() exact=()
    read -ra command <<<"$2"
    [ -z "$4" ] || mapfile -t tunes <<<"${4// | /$'\n'}"
    [[ $2 != *--exact* ]] || exact=(--exact)
    cp "$data/found/$file" .
    case $verdict in
    ok) exits 0 "${command[@]}" -t rtttl "$file" ;;
    quiet) exits 0 "${command[@]}" --strict -t rtttl "$file" ;;
    warn) warns "$file" "${command[@]}" -t rtttl "$file" ;;
    'error at '*) exits 1 "${command[@]}" -t rtttl "$file" && has "$err" "$file:${verdict##* }: error" ;;
    *) exits 1 "${command[@]}" -t rtttl "$file" && has "$err" "${verdict##* }" ;;
    esac
    same "$out" "$([ -z "$4" ] || rtttl2nok -t rtttl "${exact[@]}" "${tunes[@]}")"
}

while IFS=$'\t' read -r file command verdict tunes; do
    check "$file: $verdict" is_found "$file" "${command[@]}" "$verdict" "$tunes"
done < <(tail -n +2 "$data/found.tsv")

test_source_code_in_utf_16() {
    needs iconv
    iconv -t UTF-16 "$data/found/tune-sketch.h" >wide.h
    gives "$(rtttl2nok "$data/found/tune-sketch.h")" rtttl2nok wide.h
}

test_the_encoding_is_not_judged_from_the_first_read() {
    needs iconv
    echo "Ąę$IONIAN" | iconv -f UTF-8 -t UTF-16LE >wide
    gives "$(rtttl2nok wide)" rtttl2nok < <(head -c 4 wide && sleep 0.2 && tail -c +5 wide)
}

test_a_title_in_latin_1_gets_no_warning() {
    local name
    for name in 'Caf\xe9' 'Gr\xfc\xdfe' '\xc4\xe4ni \xe0 2' '\xa1Ol\xe9!' 'Dad\x92s'; do
        printf '%b:d=4,o=5,b=125:c\n' "$name"
    done >latin
    exits 0 rtttl2nok --strict latin
    for name in '\xc4\xe0 1' 'Ma\xb3y' '\x83e\x83X\x83g'; do
        warns Windows-1252 rtttl2nok < <(printf '%b:d=4,o=5,b=125:c\n' "$name")
    done
}

test_source_code_gets_no_warning_and_prose_one() {
    local code='int f(int a, int b) {\n    switch (a) {\n    case 1: b=5; d=4;\n    default:\n'
    code+='        a, b, c\n    }\n    std::cout << "x: " << a::b;\n    // notes: a, b\n    1f, 2f, 4f,\n}\n'
    { repeat 50 "$code" && echo "char *t = \"$IONIAN\";" && repeat 50 "$code"; } >sketch.ino
    gives "$IONIAN_HEX" rtttl2nok sketch.ino
    { repeat 50 "$code" && echo "$IONIAN" && repeat 50 "$code"; } >script
    gives "$IONIAN_HEX" rtttl2nok script
    { repeat 50 'Some words.\n' && echo "$IONIAN" && repeat 50 'More words.\n'; } >prose
    warns skipped rtttl2nok prose
    same "$out $(grep -c warning: stderr)" "$IONIAN_HEX 1"
}

test_a_minified_file_has_true_columns_up_to_the_limit() {
    { repeat 20000 'é("T:d=4,o=5,b=125:c,d");' && echo 'f("T:d=4,o=5,b=125:c,x");'; } >page.js
    exits 1 rtttl2nok page.js
    has "$err" 'page.js:1:500022: error'
    same "$(wc -l <stdout)" 20000
    refuses 'limit of 1 MiB' rtttl2nok < <(repeat 50000 'f("T:d=4,o=5,b=125:c,d");')
}

finish
