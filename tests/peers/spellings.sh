#!/bin/bash
# In source code we find the tunes that the language's own compiler or interpreter prints.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

declare -A runners=([c]=gcc [py]=python3 [js]=node [sh]=sh)

finds_what_is_printed() {
    local source=tunes.$1
    needs node "${runners[$1]}"
    node "$top/tests/peers/spell.js" "$1" "$2" >"$source"
    if [ "$1" = c ]; then
        gcc -std=gnu11 -o tunes "$source"
        ./tunes
    else
        PYTHONUTF8=1 "${runners[$1]}" "$source"
    fi >printed
    same "$(wc -l <printed)" 300
    exits 0 rtttl2nok --exact --strict printed
    mv stdout expected
    exits 0 rtttl2nok --exact "$source"
    diff expected stdout
    # A split inside a name or a note may get a warning, but nothing may be skipped.
    lacks "$err" skipped
}

for language in c py js sh; do
    for seed in ${SEEDS:-1 2}; do
        check "$language, seed $seed" finds_what_is_printed "$language" "$seed"
    done
done

finish
