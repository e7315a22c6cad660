AC_PREREQ([2.70])
AC_INIT([noktone], [1.4.0])
AC_CONFIG_SRCDIR([lib/noktone.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([build-aux/m4])
AM_INIT_AUTOMAKE([foreign subdir-objects -Wall])
AM_SILENT_RULES([yes])
AC_REQUIRE_AUX_FILE([tap-driver.sh])

AC_PROG_CC
AC_SYS_LARGEFILE
: "${AR_FLAGS=cr}" "${ARFLAGS=cr}"
AC_SUBST([ARFLAGS])
AM_PROG_AR
LT_INIT

dnl FIND_LIBRARY(PREFIX, MODULE, HEADER, EXPRESSION) sets have_PREFIX. It has to link, since in a
dnl cross build pkg-config may speak of the build machine.
AC_DEFUN([FIND_LIBRARY],
    [PKG_CHECK_MODULES([$1], [$2],
        [saved_CFLAGS=$CFLAGS saved_LIBS=$LIBS
         CFLAGS="$CFLAGS $[$1]_CFLAGS" LIBS="$[$1]_LIBS $LIBS"
         AC_LINK_IFELSE([AC_LANG_PROGRAM([@%:@include <$3>], [return !$4;])], [have_$1=yes], [have_$1=no])
         CFLAGS=$saved_CFLAGS LIBS=$saved_LIBS],
        [have_$1=no])
     AS_IF([test "$have_$1" = no], [$1_CFLAGS= $1_LIBS=])])
PKG_PROG_PKG_CONFIG

dnl On Windows the commands are to need no DLL but the system's.
AS_CASE([$host_os], [mingw*], [windows=yes PKG_CONFIG=${PKG_CONFIG:+$PKG_CONFIG --static}])
AM_CONDITIONAL([WINDOWS], [test "$windows" = yes])

dnl Only the tests need libcheck, so a build goes on without it.
FIND_LIBRARY([CHECK], [check >= 0.12], [check.h], [suite_create("")])
AS_IF([test "$have_CHECK" = no],
    [AC_MSG_WARN([libcheck is missing: "make check" will skip the library's tests])])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_CHECK" = yes])

dnl The commands do without archives if libzip is missing.
AC_ARG_WITH([libzip],
    [AS_HELP_STRING([--with-libzip], [read JAR and ZIP files; by default, if libzip is found])])
have_ZIP=no
AS_IF([test "$with_libzip" != no],
    [FIND_LIBRARY([ZIP], [libzip >= 1.0], [zip.h], [zip_open("", 0, 0)])])
AS_CASE([$have_ZIP,$with_libzip],
    [yes,*], [ZIP_CFLAGS="$ZIP_CFLAGS -DHAVE_LIBZIP"],
    [no,no], [],
    [no,], [AC_MSG_WARN([libzip is missing: the commands will not read JAR and ZIP files])],
    [AC_MSG_ERROR([--with-libzip was given, but libzip 1.0 or later was not found for $host])])
AC_SUBST([LIBZIP], [$have_ZIP])

dnl Under /usr, Debian's zsh looks in a folder of its own.
AS_IF([test "$prefix" = /usr && test -f /etc/debian_version],
    [zsh_folder=vendor-completions], [zsh_folder=site-functions])
AC_SUBST([zshdir], ['${datadir}/zsh/'$zsh_folder])

AC_ARG_ENABLE([web], [AS_HELP_STRING([--enable-web], [build the page, with clang and wasi-libc])])
AC_ARG_VAR([WASM_CC], [C compiler for WebAssembly, with --enable-web])
AS_IF([test "$enable_web" = yes],
    [: "${WASM_CC:=clang --target=wasm32-wasi}"
     echo '#include <stdlib.h>
     int main(void) { return !malloc(1); }' >conftest.c
     $WASM_CC conftest.c -o conftest.wasm >&AS_MESSAGE_LOG_FD 2>&1 ||
        AC_MSG_ERROR([--enable-web needs clang, lld, wasi-libc and libclang-rt-dev-wasm32])
     rm -f conftest.c conftest.wasm])
AM_CONDITIONAL([WEB], [test "$enable_web" = yes])

EXTRA_CFLAGS="-Wall -Wextra"
dnl The x87's longer numbers would round some rhythms otherwise. CFLAGS=-mno-sse2 takes this back.
AS_CASE([$host_cpu,$GCC], [i?86,yes], [EXTRA_CFLAGS="$EXTRA_CFLAGS -msse2 -mfpmath=sse"])
AC_ARG_ENABLE([werror],
    [AS_HELP_STRING([--enable-werror], [turn on strict warnings, and make them errors])])
AS_IF([test "$enable_werror" = yes],
    [STRICT_CFLAGS="-Werror -Wpedantic -Wconversion -Wshadow -Wcast-qual -Wformat=2 -Wundef -Wvla"
     STRICT_CFLAGS="$STRICT_CFLAGS -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings"
     STRICT_CFLAGS="$STRICT_CFLAGS -Wno-format-nonliteral"])
AC_ARG_ENABLE([sanitizers],
    [AS_HELP_STRING([--enable-sanitizers], [build with ASan and UBSan])])
AS_IF([test "$enable_sanitizers" = yes],
    [EXTRA_CFLAGS="$EXTRA_CFLAGS -fsanitize=address,undefined -fno-sanitize-recover=all"])

dnl One test counts the finders' steps, if the compiler can. The sanitizers would add their own.
saved_CFLAGS=$CFLAGS
CFLAGS="$CFLAGS -fsanitize-coverage=trace-pc"
AC_COMPILE_IFELSE([AC_LANG_PROGRAM], [counts_steps=yes])
CFLAGS=$saved_CFLAGS
AM_CONDITIONAL([COUNTS_STEPS], [test "$counts_steps" = yes && test "$enable_sanitizers" != yes])
AC_SUBST([EXTRA_CFLAGS])
AC_SUBST([STRICT_CFLAGS])
AC_SUBST([SANITIZERS], [${enable_sanitizers:-no}])

AC_CONFIG_FILES([Makefile lib/noktone.pc])
AC_OUTPUT
