#!/bin/bash
# Builds the tarball for Windows, a 32-bit and a big-endian machine, and compares what those builds
# do, under Wine and qemu-user, with this one. `make check-hosts` runs it. It needs Debian's
# gcc-mingw-w64-x86-64-win32, wine, wine64, qemu-user, gcc-i686-linux-gnu, libc6-dev-i386-cross,
# gcc-s390x-linux-gnu and libc6-dev-s390x-cross, and skips a host that lacks its packages.
# With firefox-esr it also opens the page in that.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/harness.sh"

export LC_ALL=C.UTF-8 WINEPREFIX=$scratch/wine WINEDEBUG=-all WINEDLLOVERRIDES=mscoree,mshtml=
unset MAKEFLAGS MFLAGS MAKELEVEL
WINDOWS=x86_64-w64-mingw32
declare -A runners=([$WINDOWS]=wine [i686-linux-gnu]=qemu-i386 [s390x-linux-gnu]=qemu-s390x)

builds() {
    needs "$host-gcc"
    mkdir "$scratch/$host"
    tar -xzf "$build/$TARBALL" -C "$scratch/$host" --strip-components=1
    cd "$scratch/$host"
    ./configure --host="$host" --enable-werror "$@"
    has "$(grep '^LIBZIP =' Makefile)" no # the build machine's is not for it
    make -j"$(nproc)"
}

# there COMMAND ARGUMENT...
there() {
    if [ "$host" = $WINDOWS ]; then
        wine "$scratch/$host/src/$1.exe" "${@:2}"
    else
        "${runners[$host]}" -L "/usr/$host" "$scratch/$host/src/$1" "${@:2}"
    fi
}

# alike COMMAND ARGUMENT...: the same output, diagnostics and status, with ./input on a pipe.
alike() {
    local here=0 theirs=0
    needs "${runners[$host]}"
    touch input
    "$@" < <(cat input) >here.out 2>here.err || here=$?
    there "$@" < <(cat input) 2>there.err | cat >there.out || theirs=$?
    cmp here.out there.out
    diff here.err there.err
    same $theirs $here
    [ -s here.out ]
}

the_published_pair() {
    alike rtttl2nok "${IONIAN/250/240}"
    same "$(<there.out)" "$IONIAN_HEX"
    alike nok2rtttl "$IONIAN_HEX"
    same "$(<there.out)" "$IONIAN"
}

the_samples() {
    cp "$data"/*.* "$data"/found/* .
    rm ./*.jar
    alike rtttl2nok -v -t json --compact=phrases ./*.rtttl tune-*
    alike rtttl2nok --for=meshtastic --excerpt=5 ./*.rtttl tune-*
    alike nok2rtttl --explain good-*.txt tone-*
    alike rtttl2nok -t svg good-three-parts.rtttl
    alike rtttl2nok --exact --rhythm=tidy ./*.rtttl ./*.mid
    alike rtttl2nok -t sketch good-three-parts.rtttl
}

bytes_through_pipes() {
    local tune='T:b=125:8p.,1p7,16e.,8g.,1e.,1e.' type byte
    for type in wav ott; do
        alike rtttl2nok -t $type "$tune"
        for byte in 0a 0d 1a; do
            has "$(od -An -tx1 there.out)" " $byte"
        done
    done
    { printf '\r\n' && cat there.out; } >input
    alike nok2rtttl -t ott
    alike nok2rtttl -t wav
}

a_cyrillic_name_and_title() {
    rtttl2nok -o Песня.mid --title= "$IONIAN"
    alike rtttl2nok -t json ./Песня.mid Нет.txt
    has "$(<there.out)" '"title":"Песня"'
    there rtttl2nok --title=Ноты -o Ноты.ott "$IONIAN"
    same "$(nok2rtttl Ноты.ott)" "${IONIAN/Ionian/Ноты}"
    there rtttl2nok --output-dir=Папка/ещё 'Aux:d=4:c' '<Я>?*|"\::c'
    same "$(cd Папка/ещё && echo *)" '001-Aux.txt 002-_Я______.txt'
}

a_replaced_file_and_a_kept_one() {
    needs "${runners[$host]}"
    mkdir out
    echo old >out/file
    exits 1 there rtttl2nok -o out/file "$IONIAN" T::x
    same "$(<out/file)" old
    gives '' there rtttl2nok -o out/file "$IONIAN"
    same "$(<out/file) $(ls -A out)" "$IONIAN_HEX file"
}

patterns_and_backslashes() {
    needs wine
    mkdir -p in/c.txt
    echo B::c >in/б.txt
    echo A::c >in/a.txt
    gives "$(rtttl2nok A::c B::c)" there rtttl2nok 'in\*.txt'
    refuses 'in\*.no: error: cannot open' there rtttl2nok 'in\*.no'
    refuses 'cannot open' there rtttl2nok 'C:\no\such.txt'
    rtttl2nok -o in/Song.mid --title= "$IONIAN"
    gives '' there rtttl2nok -o 'in\out.rtttl' 'in\Song.mid'
    same "$(<in/out.rtttl)" "${IONIAN/Ionian/Song}"
    gives '' there rtttl2nok -t ott --output-dir="Z:${PWD//\//\\}\\new\\" "$IONIAN"
    [ -f new/001-Ionian.ott ]
    gives '' there rtttl2nok -t ott --output-dir=Z: "$IONIAN"
    [ -f 001-Ionian.ott ]
    for name in Aux.rtttl 'in\com1.txt' nul.wav PRN; do
        refuses 'Windows reserves this name' there rtttl2nok -o "$name" "$IONIAN"
    done
    gives '' there rtttl2nok -o Auxiliary.rtttl "$IONIAN"
}

the_console() {
    needs wine script
    script -qec "wine $scratch/$host/src/rtttl2nok.exe -t rtttl Ноты::c" typescript </dev/null >/dev/null
    has "$(<typescript)" Ноты:d=4
}

the_zip() {
    local file
    needs wine zip unzip mandoc
    make -C "$scratch/$host" dist-windows
    unzip -qj "$scratch/$host"/*-windows.zip
    same "$("$host-objdump" -p ./*.exe | sed -n 's/.*DLL Name: //p' | sort -fu | xargs)" \
        'KERNEL32.dll msvcrt.dll SHELL32.dll WINMM.dll'
    gives "$IONIAN" wine nok2rtttl.exe "$(wine rtttl2nok.exe "$IONIAN")"
    for file in README.txt noktone.7.html noktone.html; do
        has "$(<$file)" noktone
    done
    [ -f "$scratch/$host/lib/.libs/libnoktone.dll.a" ]
}

# The build for Windows has the page.
the_page_in_firefox() {
    needs firefox-esr node
    node "$top/tests/web/firefox.js" firefox-esr "$scratch/$host/src/web/noktone.html"
}

a_folder() {
    mkdir -p in/sub
    echo 'B:d=4,o=5,b=125:c' >in/sub/Ноты.txt
    echo 'A:d=4,o=5,b=125:d' | tee in/a >in/.hidden
    there rtttl2nok -o in/all.rtttl in
    there rtttl2nok -o in/all.rtttl in
    same "$(<in/all.rtttl)" $'A:d=4,o=5,b=125:d\nB:d=4,o=5,b=125:c'
}

for host in "${!runners[@]}"; do
    if [ "$host" = $WINDOWS ]; then
        check "$host builds" builds --enable-web
        ! command -v wine >/dev/null || wine wineboot --init >/dev/null 2>&1
        more=(patterns_and_backslashes the_console the_zip the_page_in_firefox)
    else
        check "$host builds" builds --disable-shared
        more=()
    fi
    for name in the_published_pair the_samples bytes_through_pipes a_cyrillic_name_and_title \
        a_replaced_file_and_a_kept_one a_folder "${more[@]}"; do
        check "$host: ${name//_/ }" "$name"
    done
done
! command -v wineserver >/dev/null || wineserver --wait
finish
