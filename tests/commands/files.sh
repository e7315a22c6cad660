# rtttl2nok on files as people save them: encodings, line ends, wrapping, headings, many tunes.
. "$(dirname "$0")/../harness.sh"

A='A:d=4,o=5,b=125:c,8d#6,e'
B='B:d=4,o=5,b=125:f,g'

survives_encoding() {
    needs iconv
    printf 'Grüße:d=8,o=5,b=125:c,\xc2\xa0d#,\ne\n%s\n' "$B" >original
    { printf '%b' "$2" && sed "s/\$/$3/" original | tr -d "$4" | iconv -f UTF-8 -t "$1"; } >saved
    gives "$(rtttl2nok 'Grüße:d=8,o=5,b=125:c,d#,e' "$B")" rtttl2nok saved
}

for saved in UTF-8: 'UTF-8:\xef\xbb\xbf' WINDOWS-1252: UTF-16LE: 'UTF-16LE:\xff\xfe' UTF-16BE: \
    'UTF-16BE:\xfe\xff' 'UTF-32LE:\xff\xfe\0\0' UTF-32BE:; do
    check "$saved with LF" survives_encoding "${saved%:*}" "${saved#*:}" '' ''
    check "$saved with CR LF" survives_encoding "${saved%:*}" "${saved#*:}" '\r' ''
    check "$saved with CR" survives_encoding "${saved%:*}" "${saved#*:}" '\r' '\n'
done

test_utf_16_is_streamed_across_reads() {
    needs iconv
    repeat 5000 "Ноты 🎵:d=4,o=5,b=125:c,d♯\r\n" >original
    iconv -f UTF-8 -t UTF-16 original >saved
    gives "$(rtttl2nok -q original)" rtttl2nok -q saved
    same "$(sort -u stdout | nok2rtttl)" 'Ноты ?:d=4,o=5,b=125:c,d#'
}

test_letter_case_means_nothing() {
    gives "$IONIAN_HEX" rtttl2nok 'Ionian:D=8,O=5,B=250:C,D,E,F,G,A,B,C6'
}

test_a_tune_may_be_wrapped_at_any_width() {
    local tune='Wrap:d=16,o=5,b=125,s=c:8c#.6,p,32a#,b=160,d,e.,b5,4f#4,g6' width
    for ((width = 5; width < ${#tune}; width++)); do
        printf '%s\n' "$tune" "$tune" | fold -w $width >wrapped
        exits 0 rtttl2nok wrapped
        same "$out" "$(rtttl2nok "$tune" "$tune")"
        # Only a lone octave below a single line could be something else.
        same "$(grep -c warning: stderr)" $((width == ${#tune} - 1 ? 2 : 0))
    done
}

test_a_wrapped_tune_may_be_double_spaced() {
    gives "$(rtttl2nok "$A")" rtttl2nok <<<$'A:d=4,o=5,b=125:\n\nc,8d\n\n#\n\n6,e'
}

skips_heading() {
    printf '%s\n' "$1" "$A" "$1" "$B" '' "$1" >tunes
    warns 'tunes:3:' rtttl2nok tunes
    same "$out" "$(rtttl2nok "$A" "$B")"
    same "$(grep -c 'skipped this line' stderr)" 3
}

for heading in 'My tunes' '# a, b and c' '// from the web' '; note' '=====' '-----' 'ABBA' 'U2' \
    'Rock, Pop' 'Favourites:' 'Source: http://example.org/tunes' 'Date: 2020-02-20' '[Films]' '铃声'; do
    check "the heading '$heading' is skipped" skips_heading "$heading"
done

spoils_its_tune() {
    exits 1 rtttl2nok <<<"$A,"$'\n'"$1"$'\n'"$B"
    has "$err" '<stdin>:2:'
    same "$out" "$(rtttl2nok "$B")"
}

for line in 8x 'e,8x,f' 'xx,yy' 16 '8c 8d 8e' 8g28a6 'e,8f:g' 'c,hello,world' 8xyz x \
    'c,d,e,f,g,a,b,c6Next:d=4,o=5,b=125:c'; do
    check "the damaged line '$line' is no heading" spoils_its_tune "$line"
done

test_a_tune_without_its_colons_or_name_spoils_no_other() {
    exits 1 rtttl2nok <<<"$A"$'\nC d=4,o=5,b=125 c,d\n'"$B"$'\nd=4,o=5,b=125:c'
    has "$err" '<stdin>:2:1: error: found no colon'
    same "$out" "$(rtttl2nok "$A" "$B" :d=4,o=5,b=125:c)"
}

test_a_comment_may_stand_inside_a_tune() {
    warns '<stdin>:2:1' rtttl2nok <<<$'A:d=4,o=5,b=125:c,\n# chorus\n8d#6,e'
    same "$out" "$(rtttl2nok "$A")"
}

test_many_headings_are_counted() {
    warns 'and 99 more' rtttl2nok <<<"$(repeat 100 'Some words\n')"$'\n'"$A"
}

test_a_bad_tune_does_not_stop_the_others() {
    printf '%s\n' "$A" 'Bad:d=4,o=5,b=125:c,5d' 'Worse:c,d,e' "$B" >tunes
    exits 1 rtttl2nok tunes missing "$A"
    same "$out" "$(rtttl2nok "$A" "$B" "$A")"
    has "$err" 'tunes:2:21: error'
    has "$err" 'tunes:3:7: error'
    has "$err" 'missing: error: cannot open'
}

test_columns_count_characters() {
    refuses '<argument>:1:10:' rtttl2nok 'Grüße::c,x'
    same "$(tail -n 1 stderr)" '             ^'
}

test_a_file_wins_over_a_tune_of_its_name() {
    echo "$IONIAN" >'T::c'
    gives "$IONIAN_HEX" rtttl2nok 'T::c'
}

test_the_other_kind_of_input_names_the_other_command() {
    local type
    for type in hex ott ozeki udh sckl kannel pdu; do
        rtttl2nok -q -t $type --to=123 "$data/good-three-parts.rtttl" >other
        refuses nok2rtttl rtttl2nok other
        same "$(grep -c error: stderr)" 1
    done
    refuses nok2rtttl rtttl2nok "$IONIAN_HEX"
    refuses nok2rtttl rtttl2nok <<<'{ 2, 74, 58, -128, 64, 0 }'
    refuses rtttl2nok nok2rtttl "$IONIAN"
    refuses rtttl2nok nok2rtttl "$data/good-three-parts.rtttl"
    same "$(grep -c error: stderr)" 1
}

finish
