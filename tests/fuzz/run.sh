#!/bin/bash
# Builds the libFuzzer targets with clang under ASan and UBSan, and runs them on seeds made from
# the samples. `make fuzz` runs it from the build tree, where it leaves any find as fuzz-TARGET-*.
#
#     make fuzz                                   a short run with a fixed seed
#     make fuzz FUZZ=-max_total_time=600          ten minutes for each target
#     make fuzz FUZZ_TARGETS=payload
set -euo pipefail
top=$(dirname "$0")/../..
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

flags=(-std=c11 -g -O1 -D_XOPEN_SOURCE=700 -I"$top/lib" -I"$top/src"
    -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
find "$top/lib" "$top"/src/{text,tunes,captures,writers,convert} "$top/tests/player.c" -name '*.c' -print0 |
    xargs -0 -P "$(nproc)" -I{} sh -c 'exec "$@" -o "$0/$$.o"' "$scratch" clang "${flags[@]}" -c {}

mkdir "$scratch"/{finder,rtttl,payload,capture,compaction,composer,imelody,flipper,midi}
cp "$top"/testdata/*.rtttl "$scratch/rtttl"
cp "$top"/testdata/*.rtttl "$top"/testdata/found/tune-* "$scratch/finder"
cp "$top"/testdata/*.txt "$top"/testdata/found/tone-* "$scratch/capture"
cp "$top"/testdata/found/*.fmf "$scratch/flipper"
for sample in "$top"/testdata/good-*.rtttl; do
    name=$(basename "$sample")
    src/rtttl2nok --compact=phrases -t ott "$sample" >"$scratch/payload/$name" 2>/dev/null || true
    for type in composer imelody midi; do
        src/rtttl2nok -q -t $type --max-notes=20 "$sample" 2>/dev/null |
            tee "$scratch/finder/$name.$type" >"$scratch/$type/$name" || true
    done
    for type in hex ozeki udh sckl kannel pdu json; do
        src/rtttl2nok -q -t $type --to=123 "$sample" >"$scratch/capture/$name.$type"
    done
done

for target in ${FUZZ_TARGETS:-finder rtttl payload capture compaction composer imelody flipper midi}; do
    runs=$([ "$target" = compaction ] && echo 1500 || echo 20000)
    source=$top/tests/fuzz/$target.c
    [ -f "$source" ] || source=$top/tests/fuzz/notation.c
    clang "${flags[@]}" -DNOTATION="NOK_NOTATION_${target^^}" "$source" "$scratch"/*.o -o "$scratch/fuzzer"
    # shellcheck disable=SC2086 # FUZZ holds several options
    "$scratch/fuzzer" ${FUZZ:--seed=1 -runs=$runs} -max_len=2048 -timeout=20 \
        -artifact_prefix="fuzz-$target-" "$scratch/$target" 2>"$scratch/log" ||
        { tail -n 60 "$scratch/log"; exit 1; }
    echo "fuzz $target: $(tail -n 1 "$scratch/log")"
done
