# Builds from a release tarball and from a git clone, installs, and uses what was installed.
# `make check-install` runs it; it is not part of `make check`, which `make distcheck` runs again.
. "$(dirname "$0")/harness.sh"

PATH=${PATH#"$build/src:"}
unset MAKEFLAGS MFLAGS MAKELEVEL

uses_the_installation() {
    local prefix=$PWD/prefix page compiler
    needs man pkg-config c++
    PATH=$prefix/bin:$PATH
    same "$(command -v rtttl2nok)" "$prefix/bin/rtttl2nok"
    gives "$IONIAN_HEX" rtttl2nok "$IONIAN"
    gives "$IONIAN" nok2rtttl "$IONIAN_HEX"
    for page in rtttl2nok nok2rtttl libnoktone rtttl nok ringtone-notations noktone; do
        has "$(MANPATH=$prefix/share/man man -w $page)" "$prefix/share/man/"
    done

    export PKG_CONFIG_PATH=$prefix/lib/pkgconfig LD_LIBRARY_PATH=$prefix/lib
    examples_of libnoktone.3 | awk '/^#include <noktone.h>/ { n++ } { print >("example" n ".c") }'
    for compiler in 'cc -std=c99' 'c++ -x c++' 'cc -static'; do
        compiler+=' -Wall -Wextra -Wpedantic -Werror'
        $compiler example1.c $(pkg-config --cflags --libs noktone)
        gives $'880 Hz from 0.000 to 0.219 s\n1047 Hz from 0.500 to 0.938 s' ./a.out
        $compiler example2.c $(pkg-config --cflags --libs noktone)
        exits 0 ./a.out
        same "$out" "06050415810000$IONIAN_HEX"
        has "$err" "at 'b=240'"
    done
}

# The sources are in ./source, and built in the folder $1.
installs_and_uninstalls() {
    make -C "$1" install
    mkdir away
    mv source away
    uses_the_installation
    mv away/source .
    make -C "$1" uninstall
    same "$(find prefix ! -type d -o -name '*noktone*')" ''
}

test_a_tarball_builds_without_autotools() {
    local tool
    mkdir source traps
    tar -xzf "$build/$TARBALL" -C source --strip-components=1
    for tool in aclocal aclocal-1.{16,17,18} automake automake-1.{16,17,18} auto{conf,reconf,m4te} libtoolize; do
        printf '#!/bin/sh\ntouch "%s"\nexit 127\n' "$PWD/trapped" >traps/$tool
        chmod +x traps/$tool
    done
    PATH=$PWD/traps:$PATH
    (cd source && ./configure --prefix="$OLDPWD/prefix" --without-libzip && make -j2)
    unhex 504B030414000000080000000000 >game.jar
    refuses libzip source/src/nok2rtttl game.jar
    installs_and_uninstalls source
    [ ! -e trapped ]
}

test_a_package_builds_with_debians_flags_into_destdir() {
    local file
    needs dpkg-buildflags readelf zsh
    tar -xzf "$build/$TARBALL" --strip-components=1
    exits 1 ./configure --with-libzip PKG_CONFIG_LIBDIR=/nowhere
    has "$err" 'libzip 1.0 or later was not found'
    eval "$(DEB_BUILD_MAINT_OPTIONS=hardening=+all dpkg-buildflags --export=sh)"
    ./configure --prefix=/usr --with-libzip
    make -j2 install DESTDIR="$PWD/root"
    for file in root/usr/{bin/rtttl2nok,bin/nok2rtttl,lib/libnoktone.so}; do
        readelf -Whlds $file >elf
        for mark in DYN GNU_RELRO BIND_NOW __stack_chk_fail printf_chk; do
            has "$(<elf)" $mark
        done
        lacks "$(<elf)" RUNPATH
    done
    [ -f root/usr/share/bash-completion/completions/nok2rtttl ]
    [ -f root/usr/share/fish/vendor_completions.d/nok2rtttl.fish ]
    file=$(cd root && find usr -name _nok2rtttl)
    has " $(zsh -fc 'echo $fpath') " " /${file%/*} "
    make uninstall DESTDIR="$PWD/root"
    same "$(find root ! -type d)" ''
}

test_a_clone_builds_out_of_tree() {
    [ -e "$top/.git" ] || skip 'the sources are not a git checkout'
    git clone -q "$top" source
    mkdir source/build
    (cd source/build && ../bootstrap --prefix="$OLDPWD/prefix" --enable-web && make install)
    same "$(git -C source status --porcelain)" ''
    cmp source/build/src/web/noktone.html prefix/share/noktone/noktone.html
    installs_and_uninstalls source/build
}

finish
