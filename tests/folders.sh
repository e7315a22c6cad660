#!/bin/bash
# The rule of the folders: each uses only those above it in the README's tree.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/harness.sh"

sed -n 's,^    \(\(lib\|src\)/[a-z_]*\)/ .*,\1,p' "$top/README" >"$scratch/order"

# Reads lines "USER USED WHAT", of which the first two are folders, and prints those that may not be.
against_the_rule() {
    awk 'NR == FNR { rank[$1] = NR; next }
        !($1 in rank) || !($2 in rank) || rank[$2] > rank[$1] ||
            ($1 ~ /^src/ && $2 ~ /^lib/ && $2 != "lib/base")
        END { if (NR == FNR || FNR < 100) print "too few lines" }' "$scratch/order" -
}

# An include names a file beside its own, or one below lib/ or src/.
list_includes() {
    local file name used
    cd "$top" || return
    grep -r --include='*.[ch]' '^#include "' lib/*/ src/*/ | while IFS=':"' read -r file _ name _; do
        for used in "${file%/*}/$name" "lib/$name" "src/$name"; do
            [ ! -f "$used" ] || break
        done
        [ "$used" = lib/noktone.h ] || echo "$file" "$(realpath --relative-to=. "$used")"
    done | sed -E 's,^(.../[^/]*)/[^ ]* (.../[^/]*)/.*,\1 \2 &,'
}

test_a_folder_includes_only_from_those_above_it() {
    same "$(list_includes | against_the_rule)" ''
}

list_symbols() {
    local source
    (cd "$top" && find lib/*/ -name '*.c') | while read -r source; do
        (cd "$build" && find "${source%/*}" -name "*_la-$(basename "$source" .c).o" \
            \( -path "${source%/*}/.libs/*" -o ! -path "${source%/*}/*/*" \) -exec nm -A -g {} +)
    done
}

# The public header declares functions of all folders, so a call can break the rule without an include.
test_a_folder_of_the_library_calls_only_those_above_it() {
    needs nm
    same "$(list_symbols | awk '
        { split($1, path, "/"); folder = "lib/" path[2] }
        $(NF - 1) != "U" { home[$NF] = folder; next }
        { calls[folder " " $NF] }
        END {
            for (call in calls)
                if (split(call, part, " ") && part[2] in home)
                    print part[1], home[part[2]], part[2]
        }' | against_the_rule)" ''
}

finish
