#!/bin/bash
# The finders are closed, and this pins them down. Each row of testdata/pinned.tsv is an input whose
# result changes if one of their conditions is taken out. Most were made by changing other tests'
# inputs at random, so a row shows what the finders do, and is no judgement of what is right.
# After a change that is meant, PIN=new.tsv writes the table anew, for you to compare and to keep.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

# result_of COMMAND FILE: its status, output and messages on one line, without the excerpts
result_of() {
    local command status=0 text
    read -ra command <<<"$1"
    "${command[@]}" -t rtttl "$2" >stdout 2>stderr || status=$?
    text=$(if [[ $1 == *--explain* ]]; then cksum; else cat; fi <stdout && sed "/^ /d; s/^$2//" stderr)
    text=${text//$'\t'/ }
    echo "$status ${text//$'\n'/ | }"
}

test_each_input_gives_what_it_gave() {
    local command file input
    while IFS=$'\t' read -r command file input _; do
        printf '%b' "$input" >"$file"
        printf '%s\t%s\t%s\t%s\n' "$command" "$file" "$input" "$(result_of "$command" "$file")"
    done <"$data/pinned.tsv" >table
    [ -z "${PIN:-}" ] || (cd "$build" && cat >"$PIN") <table
    diff "$data/pinned.tsv" table
}

finish
