# Limits, hostile text, and input and output that fail.
. "$(dirname "$0")/../harness.sh"

# flood BYTES START TEXT: one line
flood() {
    printf %s "$2"
    { yes "$(repeat 1000 "$3")" | tr -d '\n' || true; } | head -c "$1"
}

test_200_mb_of_notes_on_one_line() {
    exits 1 in_64_mib rtttl2nok < <(flood 200000000 T:: 8c, && printf '\n%s\n' "$IONIAN")
    has "$err" '<stdin>:1:1: error: the text is over the limit of 1 MiB'
    same "$out" "$IONIAN_HEX"
    ((${#err} < 300))
}

test_200_mb_of_hex_on_one_line() {
    exits 1 in_64_mib nok2rtttl < <(flood 200000000 024A3A 45 && printf '\n%s\n' "$IONIAN_HEX")
    has "$err" 'over the limit of 1 MiB'
    same "$out" "$IONIAN"
    ((${#err} < 300))
}

test_wrapped_text_has_the_same_limit_and_binary_data_none() {
    refuses '1 MiB' rtttl2nok < <(flood 2000000 T:: 'c,    ' | fold)
    refuses '1 MiB' nok2rtttl < <(flood 2000000 024A3A 45 | fold)
    refuses 'found no ringtone' in_64_mib nok2rtttl < <(head -c 200000000 /dev/zero)
    refuses 'binary data' rtttl2nok /dev/zero
}

test_parts_have_that_limit_together() {
    printf '0B0504158100000003070301%s%s\n' "$IONIAN_HEX" "$(repeat 400000 00)" >parts
    printf '0B05041581000000030703%s%s\n' 02 "$(repeat 400000 00)" 03 "$(repeat 400000 00)" >>parts
    refuses 'over the limit of 1 MiB' nok2rtttl -t wav parts
}

# The second line takes three bytes a character once it is UTF-8.
test_strings_that_fill_the_limit_exactly() {
    { printf '"%s"\n' "$(repeat $((1048576 - 2)) x)" && printf '"%s\n' "$(repeat $((1048576 - 1)) '\200')"; } >full
    exits 1 rtttl2nok full
    exits 1 nok2rtttl full
}

test_replays_that_unroll_to_a_million_notes() {
    local payload
    payload=$(bits 00000010 01001010 0011101 010 11111111 000 01 1110 11111111 \
        "$(repeat 255 001000101000)" "$(repeat 254 00001111000000000)")00
    refuses 'limit of 16384 notes' in_64_mib nok2rtttl "$payload"
    ((${#err} < 400))
}

test_the_limit_on_notes_is_exact() {
    rtttl2nok <<<"T:b=125:$(repeat 16384 c,)" >longest
    same "$(nok2rtttl longest | tr -cd c | wc -c)" 16384
    refuses '1:32777: error: the tune plays more than the limit of 16384' \
        rtttl2nok <<<"T:b=125:$(repeat 16385 c,)"
}

test_a_stream_takes_bounded_memory() {
    same "$(repeat 2000000 "$IONIAN\n" | in_64_mib rtttl2nok | uniq -c | xargs)" "2000000 $IONIAN_HEX"
}

test_waiting_parts_take_bounded_memory() {
    awk -v data="$(repeat 127 45)" 'BEGIN { for (i = 0; i < 20000; i++)
        printf "0C0504158100000804%04XFF02%s\n", i, data }' >orphans
    rtttl2nok -t udh "$data/good-three-parts.rtttl" >>orphans
    exits 1 in_64_mib nok2rtttl orphans
    has "$out" Wanderer:
    has "$(head -n 1 stderr)" 'gave up at the limit'
    same "$(grep -c 'missing parts 1, 3' stderr)" 20000
}

test_numbers_never_wrap() {
    refuses 'unknown duration' rtttl2nok T::4294967300c
    refuses 'unknown duration' rtttl2nok T:d=18446744073709551620:c
    refuses 'unknown octave' rtttl2nok T:o=4294967301:c
    refuses 'v=0 to v=15' rtttl2nok T:v=4294967297:c
    refuses 'l=0 to l=15' rtttl2nok T:l=257:c
    warns 'nearest, 900' rtttl2nok T:b=4294967421:c
    gives "$(rtttl2nok T::8c)" rtttl2nok "T::$(repeat 500 0)8c"
}

test_warnings_for_one_tune_are_bounded() {
    warns 'too many warnings' rtttl2nok "T::$(repeat 500 b=130,c,b=131,c,)"
    same "$(grep -c warning: stderr)" 40
}

test_diagnostics_hold_no_control_characters() {
    local evil=$'\e[31m\a\xc2\x9b\xe2\x80\xae'
    echo "T$evil:b=130,x$evil:c,$evil" >"name$evil"
    {
        rtttl2nok -v "name$evil" "missing$evil" "$evil::c" || true
        rtttl2nok "--$evil" || true
        rtttl2nok "-t$evil" || true
        nok2rtttl -v --explain "024A3A$evil," "${IONIAN_HEX/5925/586D}" "to=$evil&udh=050003010201&data=$IONIAN_HEX" || true
    } >all 2>&1
    (($(grep -c error: all) >= 6))
    same "$(grep -acE $'[\x01-\x09\x0b-\x1f\x7f]|\xc2\x9b|\xe2\x80\xae' all)" 0
}

test_an_unreadable_file_is_an_error() {
    refuses 'Is a directory' rtttl2nok <.
    refuses 'Is a directory' nok2rtttl <.
    ln -s loop loop # which, unlike a file without permissions, root cannot read either
    refuses 'loop: error: cannot open' rtttl2nok loop
}

test_a_full_disk_is_an_error() {
    [ -w /dev/full ] || skip 'there is no /dev/full'
    refuses 'No space left' rtttl2nok -o /dev/full "$IONIAN"
    refuses 'No space left' nok2rtttl -t wav -o /dev/full "$IONIAN_HEX"
    refuses 'No space left' bash -c 'rtttl2nok --help >/dev/full'
}

test_a_failed_run_leaves_the_output_as_it_was() {
    mkdir folder
    echo old >folder/out
    refuses 'not written' rtttl2nok -o folder/out "$IONIAN" T::x
    refuses 'not written' nok2rtttl -o folder/new "$IONIAN_HEX" 024A3A
    refuses 'too large' bash -c "ulimit -f 1; rtttl2nok -t wav -o folder/out $IONIAN"
    refuses 'cannot write' rtttl2nok -o folder "$IONIAN"
    refuses 'cannot write' rtttl2nok -o folder/missing/out "$IONIAN"
    same "$(ls -A folder) $(<folder/out)" 'out old'
}

test_a_killed_run_leaves_nothing_behind() {
    mkdir folder
    mkfifo input
    rtttl2nok -o folder/out input &
    exec 3>input # returns once the command has opened its output and then its input
    kill $!
    wait $! || true
    same "$(ls -A folder)" ''
}

test_a_closed_pipe_ends_the_run() {
    same "$({ yes "$IONIAN" | timeout 60 rtttl2nok 2>stderr || echo $? >status; } | head -n 1)" "$IONIAN_HEX"
    [[ $(<status) =~ ^(1|141)$ ]]
    trap '' PIPE
    { yes "$IONIAN_HEX" 2>/dev/null | timeout 60 nok2rtttl 2>stderr || echo $? >status; } | head -n 1
    same "$(<status)" 1
    has "$(<stderr)" 'Broken pipe'
}

test_output_keeps_the_mode_and_may_be_the_input() {
    echo "$IONIAN" >file
    chmod 640 file
    rtttl2nok -o file file
    same "$(<file) $(ls -l file | cut -c1-10)" "$IONIAN_HEX -rw-r-----"
}

test_output_goes_through_links() {
    mkdir folder
    ln -s target folder/link
    rtttl2nok -o folder/link T::c
    rtttl2nok -o folder/link "$IONIAN"
    same "$(readlink folder/link) $(<folder/target)" "target $IONIAN_HEX"
}

test_output_goes_into_a_fifo() {
    mkfifo fifo
    timeout 60 cat fifo >got &
    rtttl2nok -o fifo "$IONIAN"
    wait $!
    [ -p fifo ]
    same "$(<got)" "$IONIAN_HEX"
}

test_output_goes_to_open_descriptors() {
    echo first >log
    rtttl2nok -o /dev/stdout "$IONIAN" >>log
    rtttl2nok -o /dev/fd/3 "$IONIAN" 3>>log
    same "$(xargs <log)" "first $IONIAN_HEX $IONIAN_HEX"
}

test_binary_never_goes_to_a_terminal() {
    needs script
    exits 2 script -qec "rtttl2nok -t wav $IONIAN" /dev/null
    has "$out" 'not for a terminal'
    lacks "$out" RIFF
}

test_a_tune_too_long_for_wav_is_refused_before_a_byte() {
    refuses 'over the limit' rtttl2nok -t wav <<<"T:d=1,b=25:$(repeat 6000 c,)"
}

finish
