# The reading rules of testdata/rtttl.tsv, and each sample with the result in its .out file.
. "$(dirname "$0")/../harness.sh"

follows_rule() {
    local verdict=$1 expected=$3
    printf '%b' "$2" >tune
    if [ "$verdict" = error ]; then
        refuses "$expected" rtttl2nok tune
        [[ $err =~ ^tune:[0-9]+:[0-9]+:\ error:\  ]]
        return
    fi

    printf '%b' "$expected" >plain
    expected=$(rtttl2nok --strict plain)
    if [ "$verdict" = ok ]; then
        gives "$expected" rtttl2nok tune
    else
        warns tune:1: rtttl2nok tune
        same "$out" "$expected"
        gives "$expected" rtttl2nok --quiet tune
        refuses tune:1: rtttl2nok --strict --quiet tune
    fi
}

while IFS=$'\x1f' read -r verdict rule input expected; do
    check "$verdict: $rule" follows_rule "$verdict" "$input" "$expected"
done < <(tail -n +2 "$data/rtttl.tsv" | tr '\t' '\037')

gives_its_result() {
    local command=rtttl2nok status=0
    [[ $1 != *.txt ]] || command=nok2rtttl
    [[ $1 != bad-* ]] || status=1
    cp "$data/$1" .
    exits $status $command "$1"
    cat stderr stdout | diff - "$data/${1%.*}.out"
    [[ $1 != good-* ]] || same "$err" ''
}

for sample in "$data"/*.rtttl "$data"/*.txt; do
    check "sample ${sample##*/}" gives_its_result "${sample##*/}"
done
finish
