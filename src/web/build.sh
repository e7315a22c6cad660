#!/bin/sh
# build.sh WASM: prints the page, with that WebAssembly, the style and the scripts inside it.
set -eu
here=$(dirname "$0")

while IFS= read -r line; do
    case $line in
    @STYLE@) cat "$here/page.css" ;;
    @WASM@) gzip -9n <"$1" | base64 ;;
    # A page from file:// cannot import, so the modules become one, each after those it needs.
    @SCRIPT@)
        for module in core dom options state shell view input player roll reports show main; do
            sed '/^import /d; s/^export //' "$here/$module.js"
        done
        ;;
    *) printf '%s\n' "$line" ;;
    esac
done <"$here/page.html"
