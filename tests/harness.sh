# Sourced by every test script. A test is a function that stops at its first failing command; it
# runs in an empty folder, with the commands on its PATH. Results are printed as TAP.
set -u -o pipefail
export LC_ALL=C

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$PWD
data=$top/testdata
modules=${NODE_MODULES:-$top/tests/node_modules}
PATH=$build/src:$PATH:/usr/sbin
scratch=$(mktemp -d)
number=0
trap 'rm -rf "$scratch"' EXIT

IONIAN='Ionian:d=8,o=5,b=250:c,d,e,f,g,a,b,c6'
IONIAN_HEX=024A3A5925BDB9A585B804001928CAE4584D8558598618698718A22C00

# check DESCRIPTION FUNCTION [ARGUMENT]...
check() {
    local description=${1//#/ sharp } result
    shift
    number=$((number + 1))
    mkdir "$scratch/$number"
    (
        cd "$scratch/$number" || exit
        set -eE
        trap 'echo "failed at ${BASH_SOURCE[0]##*/}:$LINENO: $BASH_COMMAND" >&2' ERR
        "$@"
    ) >"$scratch/log" 2>&1 </dev/null
    result=$?
    [ ! -e "$scratch/$number.failed" ] || result=1
    case $result in
    0) echo "ok $number - $description" ;;
    77) echo "ok $number - $description # SKIP $(head -n 1 "$scratch/log")" ;;
    *) echo "not ok $number - $description" && cut -c1-300 "$scratch/log" | sed 's/^/# /' ;;
    esac
}

# Checks each function named test_*, and closes the script.
finish() {
    local name
    for name in $(compgen -A function test_); do
        name=${name#test_}
        check "${name//_/ }" "test_$name"
    done
    echo "1..$number"
}

skip() {
    echo "$1"
    exit 77
}

needs() {
    local program
    for program; do
        command -v "$program" >/dev/null || skip "$program is not installed"
    done
}

# Bash ignores errexit on the left of && and ||, and loses the status of $(...) and of a subshell
# there. So a failure also leaves a file, which fails the test whatever surrounds the assertion.
fail() {
    printf '%s\n' "$@" >&2
    : >"$scratch/$number.failed"
    return 1
}

same() {
    [ "$1" = "$2" ] || fail "got:      $1" "expected: $2"
}

has() {
    [[ $1 == *"$2"* ]] || fail "got:                 $1" "expected to contain: $2"
}

lacks() {
    [[ $1 != *"$2"* ]] || fail "got:                     $1" "expected not to contain: $2"
}

# near VALUE EXPECTED TOLERANCE
near() {
    awk -v a="$1" -v b="$2" -v t="$3" 'BEGIN { exit !(a != "" && a - b <= t && b - a <= t) }' ||
        fail "got $1, expected $2 within $3"
}

# exits STATUS COMMAND...: leaves the files stdout and stderr, and their text in $out and $err.
exits() {
    local expected=$1 status=0
    shift
    "$@" >stdout 2>stderr || status=$?
    out=$(tr -d '\0' <stdout)
    err=$(<stderr)
    [ "$status" = "$expected" ] || fail "exit status $status, expected $expected: $*" "$err"
    lacks "$err" Sanitizer
    lacks "$err" 'runtime error'
}

# gives OUTPUT COMMAND...: succeeds with that output and no diagnostics.
gives() {
    exits 0 "${@:2}"
    same "$out" "$1"
    same "$err" ''
}

# warns TEXT COMMAND...
warns() {
    exits 0 "${@:2}"
    has "$err" ': warning: '
    has "$err" "$1"
}

# refuses TEXT COMMAND...: exits 1 with that in an error, and no output.
refuses() {
    exits 1 "${@:2}"
    has "$err" ': error: '
    has "$err" "$1"
    same "$(wc -c <stdout)" 0
}

in_64_mib() {
    [ "${SANITIZERS:-no}" = yes ] || ulimit -v 65536 # ASan needs terabytes of address space
    "$@"
}

# repeat COUNT TEXT
repeat() {
    awk -v n="$1" -v text="$2" 'BEGIN { while (n-- > 0) printf "%s", text }'
}

unhex() {
    printf '%b' "$(sed 's/../\\x&/g' <<<"$1")"
}

# The hex of a string of bits, filled to a whole byte; spaces are for the reader.
bits() {
    local all=${*}0000000 i
    all=${all//[[:space:]]/}
    for ((i = 0; i + 8 <= ${#all}; i += 8)); do
        printf %02X "$((2#${all:i:8}))"
    done
}

# The text of a manual page's examples, each followed by an empty line.
examples_of() {
    sed -n '/^\.EX/,/^\.EE/{/^\.EX/d; s/^\.EE//; s/\\-/-/g; s/\\(aq/'\''/g; s/\\&//g; s/\\e/\\/g; p}' \
        "$top/man/$1"
}
