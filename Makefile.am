ACLOCAL_AMFLAGS = -I build-aux/m4
AM_CPPFLAGS = -I$(srcdir)/common -I$(srcdir)/lib
AM_CFLAGS = -std=c11 $(EXTRA_CFLAGS)
POSIX = -D_XOPEN_SOURCE=700

noinst_HEADERS = common/compiler.h common/utf8.h
EXTRA_DIST = bootstrap lib/noktone.sym

## The library

lib_LTLIBRARIES = lib/libnoktone.la
include_HEADERS = lib/noktone.h
pkgconfigdir = $(libdir)/pkgconfig
nodist_pkgconfig_DATA = lib/noktone.pc

lib_libnoktone_la_SOURCES = \
	lib/bits.h lib/format.h lib/report.c lib/report.h \
	lib/song.c lib/song.h lib/title.c lib/title.h \
	lib/rtttl.h lib/scanner.h lib/rtttl_read.c lib/rtttl_control.c lib/rtttl_note.c \
	lib/rtttl_write.c \
	lib/decoder.h lib/decode.c lib/decode_pattern.c \
	lib/plan.h lib/encode.c \
	lib/score.h lib/score.c lib/compact.c lib/loops.c lib/fit.c \
	lib/phrases.h lib/phrases.c lib/phrase_cut.c \
	lib/sms.c
lib_libnoktone_la_CFLAGS = $(AM_CFLAGS) $(STRICT_CFLAGS)
lib_libnoktone_la_LDFLAGS = -version-info 0:0:0 -no-undefined \
	-export-symbols $(srcdir)/lib/noktone.sym
EXTRA_lib_libnoktone_la_DEPENDENCIES = lib/noktone.sym

