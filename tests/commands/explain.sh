# nok2rtttl --explain.
. "$(dirname "$0")/../harness.sh"

# The rows' bits, joined. Fails if a row does not start where the last one ended.
joined_rows() {
    awk '/^ *[0-9]+\.[0-7]  [01]/ {
        split($1, at, ".")
        if (at[1] * 8 + at[2] != position) exit 1
        position += length($2)
        printf "%s", $2
    }'
}

covers_every_bit_once() {
    exits 0 nok2rtttl -q --explain "$1"
    joined_rows <stdout >rows
    same "$(wc -c <rows)" $((${#1} * 4))
    same "$(bits "$(<rows)")" "$1"
    same "$(awk 'NR > 2 { print substr($0, 27, 3) }' stdout | grep -vc '^  [^ ]')" 0
}

check 'a plain payload' covers_every_bit_once "$IONIAN_HEX"
check 'no end byte' covers_every_bit_once "${IONIAN_HEX%00}"
check 'padding' covers_every_bit_once "${IONIAN_HEX}0000"
check 'data after the end' covers_every_bit_once "${IONIAN_HEX}CAFE"
check 'a count that is too low' covers_every_bit_once "${IONIAN_HEX/0019/0015}"
check 'a count that is too high' covers_every_bit_once "${IONIAN_HEX/0019/001F}"
check 'two commands and a cancel part' covers_every_bit_once "${IONIAN_HEX%00}010A88$IONIAN_HEX"
check 'a Unicode title and a loop' covers_every_bit_once "$(rtttl2nok "$data/good-extensions.rtttl")"
check 'replays' covers_every_bit_once \
    "$(rtttl2nok --compact=phrases 'T::c,d,e,f,g,a,c,d,e,f,g,b,c,d,e,f,g,c,d,e,f,g')"

test_fields_have_their_meaning() {
    exits 0 nok2rtttl --explain "$IONIAN_HEX"
    has "$out" '    12.7  10010100          tempo 250'
    has "$out" 'note c6, 1/8'
}

test_envelopes_are_explained_too() {
    exits 0 nok2rtttl --explain "$data/good-modem.txt"
    has "$out" 'SMS-DELIVER, with a user data header'
    has "$out" 'data coding F5: 8-bit data'
    has "$out" '0001010110000001  destination port 5505'
    has "$out" 'reference 4660'
    has "$out" 'tempo 250'
    exits 0 nok2rtttl --explain "//SCKL1581 $IONIAN_HEX"
    has "$out" 'destination port 5505'
}

test_a_damaged_payload_is_shown_up_to_the_fault() {
    exits 1 nok2rtttl --explain "$data/bad-cut-short.txt"
    has "$(tail -n 2 stdout | head -n 1)" 'note e5, 1/8'
    has "$(tail -n 1 stdout)" 'fault: the payload is cut short'
    has "$err" 'byte 19, bit 7'
}

finish
