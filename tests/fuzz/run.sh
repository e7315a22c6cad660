#!/bin/bash
# Builds the libFuzzer targets with clang under ASan and UBSan, and runs them on seeds made from
# the samples. `make fuzz` runs it from the build tree, where it leaves any find as fuzz-TARGET-*.
#
#     make fuzz                                   a short run with a fixed seed
#     make fuzz FUZZ=-max_total_time=600          ten minutes for each target
#     make fuzz FUZZ_TARGETS=payload
#
# A tiny- target has buffers of a 128th of their size, and stretches its inputs past them.
set -euo pipefail
top=$(dirname "$0")/../..
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

flags=(-std=c11 -g -O1 -D_XOPEN_SOURCE=700 -I"$top/lib" -I"$top/src"
    -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)

# compile FOLDER OPTION SOURCE...
compile() {
    mkdir "$scratch/$1"
    find "${@:3}" -name '*.c' -print0 | xargs -0 -P "$(nproc)" -I{} \
        sh -c 'exec "$@" -o "$0/$$.o"' "$scratch/$1" clang "${flags[@]}" "$2" -c {}
}

compile library -DBUFFER_SHRINKAGE=0 "$top/lib" "$top/tests/player.c"
for bits in 0 7; do
    compile $bits -DBUFFER_SHRINKAGE=$bits "$top"/src/{text,find_tunes,find_payloads,writers,options,convert}
done

mkdir "$scratch"/{finder,rtttl,payload,capture,compaction,composer,keys,imelody,flipper,midi}
cp "$top"/testdata/*.rtttl "$scratch/rtttl"
cp "$top"/testdata/*.rtttl "$top"/testdata/found/tune-* "$scratch/finder"
cp "$top"/testdata/*.txt "$top"/testdata/found/tone-* "$scratch/capture"
cp "$top"/testdata/found/*.{mid,rmi,kar} "$scratch/midi"
cp "$top"/testdata/found/*.fmf "$scratch/flipper"
for sample in "$top"/testdata/good-*.rtttl; do
    name=$(basename "$sample")
    src/rtttl2nok --compact=phrases -t ott "$sample" >"$scratch/payload/$name" 2>/dev/null || true
    for type in composer keys imelody midi; do
        src/rtttl2nok -q -t $type --max-notes=20 "$sample" 2>/dev/null |
            tee "$scratch/finder/$name.$type" >"$scratch/$type/$name" || true
    done
    for type in hex ozeki udh sckl kannel pdu json; do
        src/rtttl2nok -q -t $type --to=123 "$sample" >"$scratch/capture/$name.$type"
    done
done

# The short run gives the slow targets fewer inputs.
declare -A short_run=([tiny-finder]=1500 [tiny-capture]=1500 [compaction]=1500 [midi]=4000
    [finder]=10000 [capture]=10000)

fuzz() {
    local name=$1 target=${1#tiny-} bits=0 source=$top/tests/fuzz/${1#tiny-}.c own=$scratch/run-$1
    [ "$target" = "$name" ] || bits=7
    [ -f "$source" ] || source=$top/tests/fuzz/notation.c
    cp -R "$scratch/$target" "$own"
    clang "${flags[@]}" -DNOTATION="NOK_NOTATION_${target^^}" -DBUFFER_SHRINKAGE="$bits" "$source" \
        "$scratch"/{library,"$bits"}/*.o -o "$own.fuzzer"
    # shellcheck disable=SC2086 # FUZZ holds several options
    "$own.fuzzer" ${FUZZ:--seed=1 -runs=${short_run[$name]:-20000}} -max_len=2048 -timeout=20 \
        -artifact_prefix="fuzz-$name-" "$own" 2>"$own.log" ||
        { grep -av '^#[0-9]*	' "$own.log" | tail -n 60; exit 1; }
    echo "fuzz $name: $(tail -n 1 "$own.log")"
    touch "$own.passed"
}

all='finder tiny-finder capture tiny-capture midi rtttl payload compaction composer keys imelody flipper'
for name in ${FUZZ_TARGETS:-$all}; do
    while (($(jobs -pr | wc -l) >= $(nproc))); do wait -n || true; done
    fuzz "$name" &
done
wait
for name in ${FUZZ_TARGETS:-$all}; do
    [ -e "$scratch/run-$name.passed" ] || { echo "fuzz $name: failed"; exit 1; }
done
