# The examples in the README and the manual are true, and the manual is complete.
. "$(dirname "$0")/../harness.sh"

# In the expected text, a line "..." stands for any lines.
is_true() {
    local pattern
    [[ $1 != *jq* ]] || needs jq
    ln -s "$data" testdata
    bash -c "$1" >got 2>&1 || true
    pattern=$(printf %s "$2" | sed 's/[][\\*?]/\\&/g; s/^\.\.\.$/*/')
    [[ $(<got) == $pattern ]] || same "$(<got)" "$2"
}

# An example is a line "$ command", any lines "> more of it", and its output up to an empty line.
check_examples() {
    local line command='' expected='' before=$number
    while IFS= read -r line; do
        if [[ -n $command && ($line == '' || $line == '$ '*) ]]; then
            check "$1: ${command%%$'\n'*}" is_true "$command" "$expected"
            command=''
        fi
        case $line in
        '$ '*) command=${line:2} expected='' ;;
        '> '*) command+=$'\n'${line:2} ;;
        *) expected+=$line$'\n' ;;
        esac
    done
    check "$1 has examples" test $number -gt $before
}

check_examples README < <(sed 's/^    //' "$top/README")
for page in rtttl2nok.1 nok2rtttl.1 noktone.7 rtttl.5 ringtone-notations.5; do
    check_examples $page < <(examples_of $page)
done

test_every_option_and_function_is_in_the_manual() {
    local command name
    for command in rtttl2nok nok2rtttl; do
        same "$(sed -n '/^\.TP/{n; s/\\-/-/g; p}' "$top/man/$command.1" | grep -oE -- '--[a-z-]+' | sort -u)" \
            "$($command --help | sed -n 's/^  .\{3\} \(--[a-z-]*\).*/\1/p' | sort)"
    done
    for name in $(<"$top/lib/noktone.sym"); do
        has "$(<"$top/man/libnoktone.3")" "$name ()"
    done
}

test_the_manual_is_well_formed() {
    needs mandoc
    gives '' mandoc -T lint "$top"/man/*.[1357]
}

finish
