# The types for gateways, and the way back from each.
. "$(dirname "$0")/../harness.sh"

LONG=$data/good-three-parts.rtttl

test_each_type_has_its_form() {
    local to='--to=+44 7700-900123'
    gives $'MessageType: SMS:BINARY:RINGTONE\nMessageData: '"$IONIAN_HEX" rtttl2nok -t ozeki "$IONIAN"
    gives "06050415810000$IONIAN_HEX" rtttl2nok -t udh "$IONIAN"
    gives "//SCKL1581 $IONIAN_HEX" rtttl2nok -t sckl "$IONIAN"
    gives $'AT+CMGS=49\n'"0041000C9144770009103200F52406050415810000$IONIAN_HEX" \
        rtttl2nok -t pdu "$to" "$IONIAN"
    gives $'AT+CMGS=45\n'"004100038121F300F52406050415810000$IONIAN_HEX" \
        rtttl2nok -t pdu --to=123 "$IONIAN"
    gives "to=%2B447700900123&coding=1&alt-dcs=1&udh=%06%05%04%15%81%00%00&text=$(sed 's/../%&/g' <<<"$IONIAN_HEX")" \
        rtttl2nok -t kannel "$to" "$IONIAN"
    gives '{"source":"<argument>","line":1,"title":"Ionian","notes":8,"seconds":0.960,"payload":"'"$IONIAN_HEX"'","dcs":245,"parts":[{"udh":"06050415810000","data":"'"$IONIAN_HEX"'"}],"warnings":[],"kinds":[],"number":1,"rtttl":"'"$IONIAN"'"}' \
        rtttl2nok -t json "$IONIAN"
}

test_parts_carry_reference_total_and_number() {
    same "$(rtttl2nok -t udh --ref=171 "$LONG" | cut -c1-24 | xargs)" \
        '0B0504158100000003AB0301 0B0504158100000003AB0302 0B0504158100000003AB0303'
    same "$(rtttl2nok -q -t sckl --ref=171 "$LONG" | sed -n '5s/ .*//p')" //SCKL15811581AB0505
}

test_the_default_reference_follows_the_payload() {
    same "$(rtttl2nok -t udh "$LONG")" "$(rtttl2nok -t udh "$LONG")"
    [ "$(rtttl2nok -t udh "$LONG" | cut -c19-20)" != "$(rtttl2nok -t udh --tempo=100 "$LONG" | cut -c19-20)" ]
}

# A title character is one byte, and two notes are three.
tune_of_size() {
    echo "$(repeat $((($1 - 11) % 3)) T):d=4,o=5,b=125:$(repeat $((($1 - 11) / 3 * 2)) c,)"
}

splits_into() {
    local type=$1 tune
    tune=$(tune_of_size "$2")
    same "$(rtttl2nok -t ott "$tune" | wc -c)" "$2"
    exits 0 rtttl2nok -q -t "$type" "$tune"
    same "$(sed -E 's/^(.* |06050415810000|0B.{22})//' stdout | awk '{ print length($0) / 2 }' | xargs)" "$3"
    gives "${tune%,}" nok2rtttl <<<"$out"
}

while read -r type size parts; do
    check "$size bytes as $type are $parts" splits_into "$type" "$size" "$parts"
done <<'END'
sckl 74 74
sckl 75 69 6
sckl 138 69 69
udh 75 75
udh 133 133
udh 134 128 6
udh 256 128 128
udh 257 128 128 1
END

comes_back() {
    rtttl2nok -q -t "$1" --to=+447700900123 "$data"/good-*.rtttl >sent
    gives "$(rtttl2nok "$data"/good-*.rtttl | nok2rtttl)" nok2rtttl sent
    same "$(rtttl2nok stdout)" "$(rtttl2nok "$data"/good-*.rtttl)"
}

for type in hex ozeki udh sckl kannel pdu json; do
    check "$type comes back as the same tunes" comes_back $type
done

test_over_three_parts_get_a_warning() {
    warns 'needs 5 SMS, and handsets may drop' rtttl2nok -t sckl "$LONG"
    refuses 'needs 5 SMS' rtttl2nok --strict -t sckl "$LONG"
    gives "$(rtttl2nok -q "$(tune_of_size 500)")" rtttl2nok "$(tune_of_size 500)"
}

test_over_255_parts_are_refused() {
    refuses 'over the limit of 255' rtttl2nok -t sckl <<<"T::$(repeat 13000 c,)"
}

test_json_has_a_record_for_a_bad_tune_and_keeps_warnings_when_quiet() {
    exits 1 rtttl2nok -q -t json <<<$'T:b=130:c\nU::x'
    has "$out" '"warnings":["1:3: a ringtone has no tempo 130; using the nearest, 125"],"kinds":["tempo"],'
    has "$out" '{"source":"<stdin>","line":2,"error":"2:4: '
    exits 1 nok2rtttl <<<"$out"
    same "$out" 'T:d=4,o=6,b=125:c'
}

finish
