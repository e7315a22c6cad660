# nok2rtttl: notations, envelopes and reassembly.
. "$(dirname "$0")/../harness.sh"

P=$IONIAN_HEX
HEAD=${P:0:20} MIDDLE=${P:20:20} TAIL=${P:40}
OTHER='Other:d=4,o=5,b=125:c,d,e'
OTHER_HEX=$(rtttl2nok "$OTHER")
DECIMAL=$(unhex "$P" | od -An -v -td1 | xargs)

each() {
    sed "s/../$1/g" <<<"$P"
}

# part REFERENCE TOTAL NUMBER DATA
part() {
    printf '0B0504158100000003%02X%02X%02X%s\n' "$@"
}

# deliver LAST-TWO-DIGITS CODING USER-DATA
deliver() {
    printf '440C914477000910%s00%s62210290000000%02X%s\n' "$1" "$2" $((${#3} / 2)) "$3"
}

is_read() {
    gives "$IONIAN" nok2rtttl <<<"$1"
    gives "$IONIAN" nok2rtttl -- "$1"
}

check 'lower-case hex' is_read "${P,,}"
check 'spaced hex' is_read "$(each '& ')"
check 'hex with colons' is_read "$(each '&:')"
check 'hex with commas, wrapped' is_read "$(each '&,' | fold -w 9)"
check 'hex after 0x' is_read "0x$P"
check 'a string of escapes' is_read "\"$(each '\\x&')\""
check 'hex wrapped inside bytes' is_read "$(fold -w 7 <<<"$P")"
check 'no end byte' is_read "${P%00}"
check 'zero padding on further lines' is_read "$P"$'\n0000\n00'
check 'a bare C array' is_read "$(each '0x&, ' | fold -w 24)"
check 'the output of xxd -i' is_read $'unsigned char t[] = {\n'"$(each '0x&, ')"$'\n};\nunsigned int t_len = 29;'
check 'casts' is_read "$(each '(byte)0x&, ')"
check 'signed decimals' is_read "${DECIMAL// /, }"
check 'decimals without commas' is_read "$DECIMAL"
check 'a list, one number a line' is_read "tone = [${DECIMAL// /,$'\n'}]"
check 'a header on its own line' is_read $'06050415811581\n'"$P"
check 'a header with an unknown element first' is_read "0A7002AAAA050415810000$P"
check 'a header for one part of one' is_read "$(part 9 1 1 "$P")"
check 'SCKL with both ports' is_read "//sckl15810000 $P"
check 'udh and data' is_read "udh=06050415810000&data=$P"
check 'a NowSMS URL' is_read "http://gateway.example:8800/?PhoneNumber=1&Data=$P&UDH=06050415811581"
check 'SMS-DELIVER without an SMSC' is_read "$(deliver 32 F7 "06050415810000$P")"
check 'SMS-DELIVER with an SMSC' is_read "0791447700090000$(deliver 32 04 "06050415810000$P")"
check 'SMS-SUBMIT without an SMSC' is_read "4100038121F300F52406050415810000$P"
check 'SMS-SUBMIT with a validity' is_read "005100038121F300F5AA2406050415810000$P"
check 'a terminal log' is_read $'AT+CMGF=0\r\nOK\r\nAT+CMGS=45\r> '"004100038121F300F52406050415810000$P"$'\x1a\r\n+CMGS: 7\r\n\r\nOK'
check 'a text-mode transcript' is_read $'+CMGR: "REC READ","+447700900123",,"26/01/01,10:00:00+00"\n'"//SCKL1581 $P"$'\nOK'
check 'JSON over several lines' is_read "$(rtttl2nok -q -t json --tempo=240 "$IONIAN" | sed 's/[[{,]"/\n&/g; s/\n\(.\)/\1\n/g')"

test_sckl_in_a_seven_bit_pdu() {
    local text="//SCKL1581 $P" packed='' word=0 width=0 i
    for ((i = 0; i < ${#text}; i++)); do
        word=$((word | $(printf %d "'${text:i:1}") << width)) width=$((width + 7))
        ((width < 8)) || packed+=$(printf %02X $((word & 255))) word=$((word >> 8)) width=$((width - 8))
    done
    is_read "$(printf '000100038121F30000%02X%s%02X' ${#text} "$packed" $word)"
}

test_raw_bytes() {
    unhex "$P" >tone.ott
    gives "$IONIAN" nok2rtttl tone.ott
    unhex "06050415810000$P" >part.bin
    gives "$IONIAN" nok2rtttl <part.bin
}

test_hex_over_several_operands() {
    gives "$IONIAN" nok2rtttl $(each '& ')
    gives "$IONIAN" nok2rtttl //SCKL1581 "$HEAD" "$MIDDLE$TAIL"
    gives "$IONIAN"$'\n'"$OTHER" nok2rtttl "${P%00}" "$OTHER_HEX"
    gives "$IONIAN" nok2rtttl -- ${DECIMAL// /, }
}

test_several_arrays_and_several_commands() {
    gives "$IONIAN"$'\n'"$IONIAN" nok2rtttl "{{${DECIMAL// /,}}, {${DECIMAL// /,}}}"
    gives "$IONIAN"$'\n'"$OTHER" nok2rtttl "${P%00}$OTHER_HEX"
}

is_refused() {
    refuses "$2" nok2rtttl <<<"$1"
    exits 1 nok2rtttl <<<"$OTHER_HEX"$'\n'"$1"$'\n'"$OTHER_HEX"
    same "$out" "$OTHER"$'\n'"$OTHER"
}

check 'a stray letter' is_refused "${HEAD}Z$MIDDLE$TAIL" ':1:21: error: expected a hex digit'
check 'half a byte' is_refused "${P}0" 'half a byte'
check 'other hex' is_refused DEADBEEF 'found no ringtone'
check 'a number that is no byte' is_refused '{2, 74, 4294967354}' ':1:9: error: expected a byte'
check 'a logo' is_refused 060504158200003000480E01 'port 5506'
check 'a logo for Ozeki' is_refused 'MessageType: SMS:BINARY:OPERATORLOGO' RINGTONE
check 'a vCard' is_refused '//SCKL23F4 424547494E' 'vCard'
check 'a text message' is_refused 000100038121F3000002E834 'is text'
check 'a PDU cut short' is_refused "004100038121F300F52406050415810000$HEAD" 'cut short'
check 'a header cut short' is_refused 0B05041581000000 'cut short'
check 'SCKL part 0' is_refused "//SCKL15811581010200 $P" 'no part 0 of 2'
check 'a short SCKL header' is_refused "//SCKL158 $P" '4, 8 or 14'
check 'a bad escape' is_refused 'udh=%06%05%04%15%81%00%00&text=%02%4' 'after the %'
check 'a header of the wrong length' is_refused "udh=0605041581&data=$P" 'first byte'
check 'a missing part' is_refused "$(part 1 3 1 "$HEAD" && part 1 3 3 "$TAIL")" 'missing part 2 of 3'
check 'two parts under one number' is_refused \
    "$(part 1 3 1 "$HEAD" 1 3 2 "$MIDDLE" 1 3 2 "$HEAD" 1 3 3 "$TAIL")" 'different messages are part 2'

test_prose_is_passed_over() {
    gives "$IONIAN" nok2rtttl <<<"hello there"$'\n'"$P"$'\n'"$OTHER"
}

test_a_part_beyond_the_total_stands_alone() {
    warns 'no part 3 of 2' nok2rtttl "$(part 1 2 3 "$P")"
    same "$out" "$IONIAN"
}

test_nothing_is_an_error() {
    refuses 'found no ringtone' nok2rtttl
    refuses 'found no ringtone' nok2rtttl <<<OK
    refuses 'tone.ott: error: cannot open' nok2rtttl tone.ott
}

test_parts_join_in_any_order_with_duplicates() {
    local data=('' "$HEAD" "$MIDDLE" "$TAIL") order i
    for order in 123 132 213 231 312 321 11223 1232 321123 123123; do
        for i in $(fold -w 1 <<<$order); do part 5 3 "$i" "${data[i]}"; done >parts
        gives "$IONIAN" nok2rtttl parts
    done
}

test_parts_join_across_files() {
    part 5 2 2 "$MIDDLE$TAIL" >second
    part 5 2 1 "$HEAD" >first
    gives "$IONIAN" nok2rtttl second first
}

test_wide_references_keep_messages_apart() {
    printf '0C0804%s020%s050415810000%s\n' 0107 1 "$HEAD" 0207 2 "${OTHER_HEX:20}" \
        0107 2 "${P:20}" 0207 1 "${OTHER_HEX:0:20}" >parts
    gives "$IONIAN"$'\n'"$OTHER" nok2rtttl parts
}

test_senders_keep_messages_apart() {
    {
        deliver 11 F5 "$(part 7 2 1 "$HEAD")"
        deliver 22 F5 "$(part 7 2 1 "${OTHER_HEX:0:20}")"
        deliver 22 F5 "$(part 7 2 2 "${OTHER_HEX:20}")"
        deliver 11 F5 "$(part 7 2 2 "${P:20}")"
    } >parts
    gives "$OTHER"$'\n'"$IONIAN" nok2rtttl parts
}

test_a_reference_may_be_used_again_after_duplicates() {
    local again
    for again in '' "7 2 1 $HEAD" "7 2 2 ${P:20}" "7 2 1 $HEAD 7 2 2 ${P:20}"; do
        part 7 2 1 "$HEAD" 7 2 2 "${P:20}" $again 7 2 1 "${OTHER_HEX:0:20}" 7 2 2 "${OTHER_HEX:20}" >parts
        gives "$IONIAN"$'\n'"$OTHER" nok2rtttl parts
    done
}

test_a_new_message_may_begin_like_the_last_with_its_reference() {
    local changed
    changed=$(rtttl2nok "${IONIAN%6}")
    part 7 2 1 "$HEAD" 7 2 2 "${P:20}" 7 2 1 "$HEAD" 7 2 2 "${changed:20}" >parts
    warns 'joined them as a new message' nok2rtttl parts
    same "$out" "$IONIAN"$'\n'"${IONIAN%6}"
}

test_a_tone_that_is_sent_again_later_comes_out_again() {
    { part 7 2 1 "$HEAD" 7 2 2 "${P:20}" && echo "$OTHER_HEX"; } >parts
    gives "$(printf '%s\n' "$IONIAN" "$OTHER" "$IONIAN" "$OTHER")" nok2rtttl parts parts
}

test_salvage_keeps_the_notes_before_a_fault() {
    local start='Ionian:d=8,o=5,b=250:c,d,e' damaged
    for damaged in "$HEAD$MIDDLE" "$HEAD${MIDDLE}5" "$HEAD${MIDDLE}FFFF" \
        "$(part 1 2 1 "$HEAD$MIDDLE")" "004100038121F300F52406050415810000$HEAD$MIDDLE"; do
        refuses '' nok2rtttl "$damaged"
        warns 'kept the notes before it' nok2rtttl --salvage "$damaged"
        same "$out" "$start"
        refuses '' nok2rtttl --salvage --strict "$damaged"
    done
    refuses 'cut short' nok2rtttl --salvage "$HEAD"
    refuses 'missing part 1' nok2rtttl --salvage "$(part 1 2 2 "$TAIL")"
}

test_a_colon_in_a_title_is_replaced() {
    warns colon nok2rtttl "$(rtttl2nok --title=a:b T::c)"
    same "$out" 'a_b:d=4,o=6,b=63:c'
    refuses colon nok2rtttl --strict "$(rtttl2nok --title=a:b T::c)"
}

# packet STREAM SEQUENCE HEX: a record of a pcap file of raw IP
packet() {
    local size=$((40 + ${#3} / 2))
    printf '0000000000000000%08X%08X4500%04X000000004006' $size $size $size
    printf '00007F0000017F000001%04X0AD7%08X000000015018FFFF00000000%s' $((5000 + $1)) "$2" "$3"
}

test_the_advice_on_a_cut_by_tcp_works() {
    needs tshark xxd
    local smpp http advice
    smpp=$(tr -d '\n' <"$data/found/tone-data-sm.txt")
    http=$(printf 'GET /send?to=1&text=%s HTTP/1.1\r\n\r\n' "$IONIAN_HEX" | xxd -p | tr -d '\n')
    unhex "A1B2C3D40002000400000000000000000000FFFF00000065$(
        packet 1 1 "${smpp:0:${#smpp}-10}" && packet 2 1 "${http:0:80}" && packet 2 1 "${http:0:80}" &&
            packet 1 $((${#smpp} / 2 - 4)) "${smpp: -10}" && packet 2 41 "${http:80}"
    )" >cut.pcap
    exits 1 nok2rtttl cut.pcap
    advice=$(sed -n '1s/.*try: //p' stderr)
    exits 0 env HOME="$PWD" bash -c "$advice"
    same "$out" "$(nok2rtttl "$data/found/tone-data-sm.txt")"$'\n'"$IONIAN"
}

finish
