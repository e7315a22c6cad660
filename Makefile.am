ACLOCAL_AMFLAGS = -I build-aux/m4
AM_CPPFLAGS = -I$(srcdir)/common -I$(srcdir)/lib
AM_CFLAGS = -std=c11 $(EXTRA_CFLAGS)
POSIX = -D_XOPEN_SOURCE=700

noinst_HEADERS = common/compiler.h common/utf8.h
dist_man_MANS = man/rtttl2nok.1 man/nok2rtttl.1 man/libnoktone.3 man/rtttl.5 man/nok.5
EXTRA_DIST = bootstrap lib/noktone.sym

## The library

lib_LTLIBRARIES = lib/libnoktone.la
include_HEADERS = lib/noktone.h
pkgconfigdir = $(libdir)/pkgconfig
nodist_pkgconfig_DATA = lib/noktone.pc

lib_libnoktone_la_SOURCES = \
	lib/bits.h lib/format.h lib/report.c lib/report.h \
	lib/song.c lib/song.h lib/title.c lib/title.h \
	lib/scanner.c lib/scanner.h lib/rtttl.h \
	lib/rtttl_read.c lib/rtttl_control.c lib/rtttl_note.c lib/rtttl_write.c \
	lib/decoder.h lib/decode.c lib/decode_pattern.c \
	lib/plan.h lib/encode.c \
	lib/score.h lib/score.c lib/compact.c lib/loops.c lib/fit.c \
	lib/phrases.h lib/phrases.c lib/phrase_cut.c \
	lib/fast.h lib/fast_payload.c lib/fast_rtttl.c \
	lib/sms.c
lib_libnoktone_la_CFLAGS = $(AM_CFLAGS) $(STRICT_CFLAGS)
lib_libnoktone_la_LDFLAGS = -version-info 0:0:0 -no-undefined \
	-export-symbols $(srcdir)/lib/noktone.sym
EXTRA_lib_libnoktone_la_DEPENDENCIES = lib/noktone.sym

## The commands. They take the static library where there is one, so that they start fast and run
## from the build tree or any prefix as they are.

bin_PROGRAMS = src/rtttl2nok src/nok2rtttl
noinst_LIBRARIES = src/libcommands.a

src_libcommands_a_SOURCES = \
	src/command.c src/command.h src/diagnostics.c src/diagnostics.h \
	src/text.c src/text.h src/hex.c src/hex.h src/encoding.c src/encoding.h \
	src/input.c src/input.h src/output.c src/output.h src/sink.c src/sink.h src/tone.h \
	src/line_kind.c src/line_kind.h src/tunes.c src/tunes.h src/convert.c src/convert.h \
	src/gateway.c src/json.c src/pdu.c src/pdu.h \
	src/playback.c src/playback.h src/wav.c src/midi.c \
	src/receiver.h src/capture.c src/array.c src/query.c src/record.c src/gather.c \
	src/recognise.c src/envelope.c src/reassembly.c src/payload.c src/view.c src/view.h
src_libcommands_a_CFLAGS = $(COMMAND_CFLAGS)
COMMAND_CFLAGS = $(POSIX) $(AM_CFLAGS) $(STRICT_CFLAGS)
COMMAND_LIBS = src/libcommands.a lib/libnoktone.la

src_rtttl2nok_CFLAGS = $(COMMAND_CFLAGS)
src_rtttl2nok_LDADD = $(COMMAND_LIBS)
src_rtttl2nok_LDFLAGS = -static

src_nok2rtttl_CFLAGS = $(COMMAND_CFLAGS)
src_nok2rtttl_LDADD = $(COMMAND_LIBS)
src_nok2rtttl_LDFLAGS = -static

include $(srcdir)/tests/local.mk
