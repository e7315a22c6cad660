# The options of both commands, and wrong usage.
. "$(dirname "$0")/../harness.sh"

acts_as() {
    gives "$(rtttl2nok --strict "$3")" rtttl2nok "$1" "$2"
}

while read -r option tune expected; do
    check "$option on $tune" acts_as "$option" "$tune" "$expected"
done <<'END'
--title=New Much_too_long_a_name::c New::c
--title= T::c ::c
--tempo=160 T:b=130:c,b=100,d T:b=160:c,b=100,d
--tempo=160 T:b=Slow:c T:b=160:c
--style=staccato T:s=c:c T:s=s:c
--style=N T:s=c:c T::c
--volume=0 T:v=9:c T:v=0:c
--loop=15 T::c T:l=15:c
--loop=0 T:l=3:c T::c
--transpose=-1 T::c,p,f T::b5,p,e
--transpose=+14 T:o=3:c T::d4
--default-octave=4 T::c,d6 T::c4,d6
--default-octave=4 T:o=5:c T::c5
END

is_wrong_usage() {
    exits 2 "$@"
    has "$err" "Try '$1 --help'"
    same "$out" ''
}

for option in --bogus -x --t -t -tflac --strict=1 --tempo=0 --tempo=fast --volume=16 --loop=-1 \
    --tempo=18446744073709551741 --ref=256 --ref= --style=loud --transpose=49 --default-octave=3 \
    --compact=more --fit=0 --fit=256 --max-notes=0 --to=12a --to=+ --to=1+2 '--to=(0)1' \
    --to=123456789012345678901 -tpdu -tkannel --output=; do
    check "rtttl2nok $option is wrong usage" is_wrong_usage rtttl2nok "$IONIAN" "$option"
done
for option in --voice=1 --default-octave=5 -tflac -tpdu --select=0 --select= --output-dir=; do
    check "nok2rtttl $option is wrong usage" is_wrong_usage nok2rtttl "$IONIAN_HEX" "$option"
done
check 'explain with wav is wrong usage' is_wrong_usage nok2rtttl --explain -t wav "$IONIAN_HEX"

test_help_and_version() {
    local command
    for command in rtttl2nok nok2rtttl; do
        exits 0 $command --help
        has "$out" "Usage: $command"
        exits 0 $command --version
        has "$out" "$command (noktone) "
    done
}

test_operands_keep_their_order() {
    gives "$(rtttl2nok -- '-A::c' && echo "$IONIAN_HEX")" rtttl2nok -- '-A::c' - <<<"$IONIAN"
}

test_an_overriding_tempo_is_rounded_with_a_warning() {
    warns 'using the nearest, 125' rtttl2nok --tempo=130 T::c
}

test_a_transposition_out_of_range_is_shifted_back_with_a_warning() {
    warns 'down 1 octave' rtttl2nok --transpose=2 T::b7
    same "$out" "$(rtttl2nok 'T::c#7')"
}

test_explicit_scale_states_the_initial_scale() {
    lacks "$(rtttl2nok "$IONIAN" | nok2rtttl --explain)" 'scale 1'
    has "$(rtttl2nok --explicit-scale "$IONIAN" | nok2rtttl --explain)" 'scale 1'
    has "$(rtttl2nok --explicit-scale --compact "$IONIAN" | nok2rtttl --explain)" 'scale 1'
}

test_the_ending_of_the_output_chooses_the_type() {
    local pair
    for pair in ott:ott WAV:wav mid:midi json:json txt:hex; do
        rtttl2nok -o "out.${pair%:*}" "$IONIAN"
        rtttl2nok -t "${pair#*:}" "$IONIAN" | cmp - "out.${pair%:*}"
    done
    rtttl2nok -t hex -o out.wav "$IONIAN"
    same "$(<out.wav)" "$IONIAN_HEX"
    nok2rtttl -o back.mid "$IONIAN_HEX"
    cmp back.mid out.mid
}

test_a_binary_type_takes_one_tune() {
    refuses 'only one' rtttl2nok -t ott "$IONIAN" "$IONIAN"
    refuses 'only one' nok2rtttl -t wav "$IONIAN_HEX" "$IONIAN_HEX"
}

test_verbose_describes_a_tune() {
    exits 0 rtttl2nok -v "$IONIAN"
    same "$err" "<argument>:1: 'Ionian': 8 notes, 0.96 seconds, 29 bytes, 1 SMS"
    exits 0 nok2rtttl -v "$IONIAN_HEX"
    same "$err" "<argument>:1: 'Ionian': 8 notes, 0.96 seconds, 29 bytes, 1 SMS"
}

test_verbose_tells_only_of_compaction_that_saves_an_sms() {
    exits 0 rtttl2nok -v "$data/good-round.rtttl"
    has "$err" '2 SMS; --compact would need 1'
    exits 0 rtttl2nok -v --compact "$data/good-round.rtttl" "$data/good-three-parts.rtttl"
    lacks "$err" compact
}

test_verbose_names_the_title_that_saves_an_sms_and_never_phrases() {
    local notes
    notes=$(repeat 39 c,d,)e
    exits 0 rtttl2nok -v "Fifteen letters:d=4,o=5,b=125:$notes"
    has "$err" '2 SMS; --compact would need 1; a title of 4 characters would need 1'
    exits 0 rtttl2nok -v "Fift:d=4,o=5,b=125:$notes" "Fifte:d=4,o=5,b=125:$notes"
    same "$(grep -o '[12] SMS' stderr | xargs)" '1 SMS 2 SMS'
    exits 0 rtttl2nok -v "$data"/good-*.rtttl
    lacks "$err" phrases
}

test_compaction_keeps_the_tune_in_fewer_bytes() {
    local mode last=9999
    for mode in --quiet --compact --compact=phrases; do
        exits 0 rtttl2nok $mode 'T:b=125:c,d,e,f,g,c,d,e,f,g,a,c,d,e,f,g,b,c,d,e,f,g,a,a,a,a,a,a'
        ((${#out} < last))
        last=${#out}
        gives 'T:d=4,o=6,b=125:c,d,e,f,g,c,d,e,f,g,a,c,d,e,f,g,b,c,d,e,f,g,a,a,a,a,a,a' nok2rtttl "$out"
    done
}

fits() {
    local tune=$data/good-three-parts.rtttl kept
    warns ' of 190 notes' rtttl2nok "$@" --fit=2 "$tune"
    same "$(wc -l <stdout)" 2
    [[ $err =~ keeps\ ([0-9]+) ]]
    kept=${BASH_REMATCH[1]}
    same "$out" "$(rtttl2nok -q "$@" --max-notes="$kept" "$tune")"
    same "$(rtttl2nok -q "$@" --max-notes=$((kept + 1)) "$tune" | wc -l)" 3
    refuses --fit=2 rtttl2nok "$@" --strict --fit=2 "$tune"
}

check 'fit cuts at the last note for binary SMS' fits -t udh
check 'fit cuts at the last note for text SMS' fits -t sckl
check 'fit cuts after compaction' fits -t udh --compact=phrases

test_max_notes() {
    warns 'keeps 3 of 8 notes' rtttl2nok --max-notes=3 "$IONIAN"
    same "$out" "$(rtttl2nok 'Ionian:d=8,o=5,b=250:c,d,e')"
    refuses --max-notes=7 rtttl2nok --strict --max-notes=7 "$IONIAN"
    gives "$IONIAN_HEX" rtttl2nok --strict --max-notes=8 --fit=1 "$IONIAN"
}

finish
