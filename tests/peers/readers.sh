# tshark reads our PDUs and the SMPP that we read, and jq our JSON.
. "$(dirname "$0")/../harness.sh"

# The dissector takes a TPDU without the SMSC field, and needs its direction to know a submit.
dissect() {
    needs tshark text2pcap
    export HOME=$PWD
    rtttl2nok -t pdu --ref=9 "$@" | sed -n '/^00/{s/^00//; s/../ &/g; s/^/I 0000/; p}' >dump
    text2pcap -q -D -l 147 dump capture.pcapng >&2
    tshark -r capture.pcapng -o 'uat:user_dlts:"User 0 (DLT=147)","gsm_sms","0","","0",""' \
        -o gsm_sms.reassemble:FALSE -T fields -E separator=/s -e gsm_sms.tp-mti -e gsm_sms.tp-da \
        -e gsm_sms.tp-dcs -e gsm_sms.destination_port -e gsm_sms.udh.mm.msg_id \
        -e gsm_sms.udh.mm.msg_parts -e gsm_sms.udh.mm.msg_part -e _ws.malformed -e _ws.expert |
        sed 's/ *$//' >fields
}

test_tshark_reads_a_lone_pdu() {
    dissect --to=07700900123 "$IONIAN"
    same "$(<fields)" '1 07700900123 245 5505'
}

test_tshark_reads_three_parts() {
    dissect --to=+447700900123 "$data/good-three-parts.rtttl"
    same "$(<fields)" "$(printf '1 447700900123 245 5505 9 3 %d\n' 1 2 3)"
}

# The fields of our table, in the order of tshark's below.
smpp_agrees() {
    needs tshark text2pcap
    export HOME=$PWD
    head -n 1 "$data/found/$1" >message
    sed 's/../ &/g; s/^/0000/' message | text2pcap -q -T 2775,2775 - capture.pcapng >&2
    tshark -r capture.pcapng -d tcp.port==2775,smpp -T fields -E separator=/s -e smpp.command_length \
        -e smpp.sequence_number -e smpp.sm_length -e smpp.destination_addr -e gsm_sms.destination_port \
        -e smpp.destination_port -e smpp.sar_total_segments -e _ws.malformed |
        sed "s/0x1581/5505/" | xargs >theirs
    { nok2rtttl --explain message 2>/dev/null || true; } | cut -c29- >table
    same "$(sed -nE 's/^(command length|sequence number|message length) //p' table | xargs) $(
        sed -n "s/^destination '\(.\)'/\1/p" table | tr -d '\n') $(
        sed -nE 's/^(destination port|total parts) //p' table | xargs)" "$(<theirs)"
    gives "$(nok2rtttl "$data/found/$1")" nok2rtttl \
        < <(sed 's/../ &/g; s/^/0000/' "$data/found/$1" | text2pcap -q -T 2775,2775 - - 2>/dev/null)
}

for sample in tone-smpp.txt tone-smpp-deliver.txt tone-smpp-tags.txt; do
    check "tshark agrees on $sample, and we read its capture" smpp_agrees $sample
done

test_the_tshark_command_of_the_error_joins_a_cut_tone() {
    needs tshark
    export HOME=$PWD
    cp "$data/found/tone-split.pcapng" .
    refuses tshark nok2rtttl tone-split.pcapng
    exits 0 bash -c "tshark ${err#*try: tshark }"
    has "$out" ':d='
}

test_jq_reads_any_title_and_file_name() {
    needs jq
    local name=$'a "b" \\ ü\t\n.rtttl' title='"Ü" \ Ноты'
    echo "$title::c" >"$name"
    rtttl2nok -t json "$name" >record
    same "$(jq -r .source record)" "$name"
    same "$(jq -r .title record)" "$title"
    cp "$name" $'caf\xe9'
    same "$(rtttl2nok -t json $'caf\xe9' | jq -r .source)" café
    same "$(rtttl2nok -t json 'T::"\' | jq -r .error | cut -d' ' -f2)" "'\"\\'"
}

test_jq_joins_the_parts_and_we_read_its_output() {
    needs jq
    rtttl2nok -q -t json "$data"/good-three-parts.rtttl "$data"/warn-collection.rtttl >records
    same "$(jq -r '[.parts[].data] | add' records)" "$(jq -r .payload records)"
    gives "$(nok2rtttl records)" nok2rtttl <<<"$(jq . records)"
    gives "$(nok2rtttl records)" nok2rtttl <<<"$(jq -cs . records)"
}

finish
