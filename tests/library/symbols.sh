# The library's symbols. The list here may grow, and must never shrink.
. "$(dirname "$0")/../harness.sh"

EXPORTED='nok_decode nok_encode nok_excerpt nok_fit nok_limits_for nok_limits_of nok_midi_onsets
nok_note_ticks nok_read nok_rtttl_read nok_rtttl_write nok_sms_capacity nok_sms_join nok_sms_read
nok_sms_split nok_sms_write nok_status_text nok_tempo_bpm nok_tune_fit nok_tune_play
nok_tune_read nok_tune_to_song nok_tune_write nok_write'

symbols() {
    needs nm
    [ -f "$build/lib/.libs/$1" ] || skip "$1 is not built"
    nm "${@:2}" "$build/lib/.libs/$1" | awk 'NF >= 2 { print $NF }' | sort -u >names
}

test_the_shared_library_exports_just_the_header() {
    symbols libnoktone.so -D --defined-only
    same "$(xargs <names)" "$(echo $EXPORTED)"
    same "$(grep -oE '\bnok_[a-z_]+\(' "$top/lib/noktone.h" | tr -d '(' | sort -u)" "$(<names)"
}

test_the_static_library_keeps_to_its_prefix() {
    symbols libnoktone.a -g --defined-only
    same "$(grep -vE '^(nok_|__)' names)" '' # names with __ are the compiler's
}

test_the_library_neither_prints_nor_exits() {
    symbols libnoktone.a -u
    same "$(grep -vE '^(nok_|_|mem|str|v?snprintf$|qsort$|abs$|(m|c|re)alloc$|free$)' names)" ''
}

test_the_header_has_the_version_of_the_commands() {
    same "$(sed -n 's/^#define NOK_VERSION //p' "$top/lib/noktone.h")" \
        "$(rtttl2nok --version | awk -F'[ .]' '{ print $3 * 10000 + $4 * 100 + $5 }')"
}

finish
