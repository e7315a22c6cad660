#!/bin/bash
# Runs page.js, or the script that is named, where there is a browser. Each test fails on a request
# for anything but the page.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

without() {
    printf 'ok 1 - the page # SKIP %s\n1..1\n' "$1"
    exit
}

chromium=$(command -v chromium) || without 'chromium is not installed'
command -v node >/dev/null || without 'node is not installed'
[ -d "$modules/playwright-core" ] || without 'playwright-core is not installed: run npm ci in tests/'
cd "$scratch" && LC_ALL=C.UTF-8 NODE_MODULES=$modules node "$top/tests/web/${1:-page.js}" "$chromium" "$build/src/web/noktone.html"
