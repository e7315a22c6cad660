#!/bin/bash
# The completions have each option, type and device of --help, and their shells take them.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

completions=$build/src/completions

# listed COMMAND HEADING
listed() {
    "$1" --help | sed -n "/^$2:/,/^\$/s/^  \([a-z0-9]\+\) .*/\1/p" | paste -sd' '
}

options_of() {
    "$1" --help | sed -n 's/^  .\{3\} \(--[a-z-]*\).*/\1/p' | sort | paste -sd' '
}

# in_bash WORD...: what completes the last
in_bash() {
    # shellcheck source=/dev/null
    . "$completions/$1"
    COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
    "$(complete -p "$1" | awk '{ print $(NF - 1) }')"
    echo "${COMPREPLY[*]}"
}

bash_completes() {
    same "$(in_bash "$1" --for =)" "$(listed "$1" Devices)"
    same "$(in_bash "$1" -t '')" "$(listed "$1" Types)"
    same "$(in_bash "$1" -- | tr -d = | tr ' ' '\n' | sort | paste -sd' ')" "$(options_of "$1")"
    same "$(in_bash "$1" --for = g) $(in_bash "$1" --for=n)" 'gammu gnokii grub --for=nokia'
    same "$(in_bash "$1" --style s) $(in_bash "$1" --compact = '')" 'staccato loops phrases'
    same "$(in_bash "$1" --compact '')$(in_bash "$1" -o '')" '' # a file's name follows
}

in_fish() {
    HOME=$PWD fish --no-config -c "source $completions/${1%% *}.fish; complete -C '$1'" | cut -f1 | sort | paste -sd' '
}

fish_completes() {
    needs fish
    same "$(in_fish "$1 --for=" | sed 's/--for=//g')" "$(listed "$1" Devices | tr ' ' '\n' | sort | paste -sd' ')"
    same "$(in_fish "$1 -t ")" "$(listed "$1" Types | tr ' ' '\n' | sort | paste -sd' ')"
    same "$(in_fish "$1 --" | tr ' ' '\n' | sed 's/=$//' | sort -u | paste -sd' ')" "$(options_of "$1")"
}

zsh_has_the_tables() {
    needs zsh
    zsh -fc "_arguments() { print -l -- \$@ }; source $completions/_$1" >specs
    has "$(grep -e '^--for=' specs)" "($(listed "$1" Devices))"
    has "$(grep -e '^-t+' specs)" "($(listed "$1" Types))"
    same "$(grep -oE -e '^--[a-z-]+' specs | sort | paste -sd' ')" "$(options_of "$1")"
}

for command in rtttl2nok nok2rtttl; do
    check "bash completes $command" bash_completes $command
    check "fish completes $command" fish_completes $command
    check "zsh has the tables of $command" zsh_has_the_tables $command
done
finish
