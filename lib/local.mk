## The library

lib_LTLIBRARIES = lib/libnoktone.la
EXTRA_DIST += lib/noktone.sym
include_HEADERS = lib/noktone.h
pkgconfigdir = $(libdir)/pkgconfig
nodist_pkgconfig_DATA = lib/noktone.pc

lib_libnoktone_la_SOURCES = \
	lib/base/compiler.h lib/base/measures.h lib/base/output.h lib/base/playing.c \
	lib/base/playing.h lib/base/report.c lib/base/report.h lib/base/scanner.c \
	lib/base/scanner.h lib/base/title.c lib/base/title.h lib/base/utf8.h \
	lib/song/fast.h lib/song/range.c lib/song/range.h lib/song/retime.c lib/song/retime.h \
	lib/song/rhythm.c lib/song/rhythm.h lib/song/settings.h lib/song/song.c lib/song/song.h \
	lib/payload/bits.h lib/payload/decode.c lib/payload/decode_pattern.c \
	lib/payload/decode_pattern.h lib/payload/decoder.c lib/payload/decoder.h \
	lib/payload/encode.c lib/payload/fast_runs.c lib/payload/fast_runs.h lib/payload/format.h \
	lib/payload/payload.h lib/payload/sms.c \
	lib/payload/compact/compact.c lib/payload/compact/compact.h lib/payload/compact/fit.c \
	lib/payload/compact/layout.c lib/payload/compact/loops.c lib/payload/compact/phrase_cut.c \
	lib/payload/compact/phrase_cut.h lib/payload/compact/phrases.c \
	lib/payload/compact/planners.h lib/payload/compact/score.c lib/payload/compact/score.h \
	lib/tune/builder.c lib/tune/builder.h lib/tune/edits.c lib/tune/edits.h lib/tune/fit.c \
	lib/tune/fit.h lib/tune/lengths.c lib/tune/limits.c lib/tune/sizes.c lib/tune/sizes.h \
	lib/tune/spell.c lib/tune/spell.h lib/tune/tempo.c lib/tune/tempo.h lib/tune/tune.c \
	lib/tune/tune.h \
	lib/tune/excerpt/excerpt.h lib/tune/excerpt/of_song.c lib/tune/excerpt/of_tune.c \
	lib/tune/excerpt/offers.c lib/tune/excerpt/passages.c lib/tune/excerpt/passages.h \
	lib/tune/excerpt/phrases.c lib/tune/excerpt/phrases.h \
	lib/rtttl/read.c lib/rtttl/read_control.c lib/rtttl/read_fast.c lib/rtttl/read_note.c \
	lib/rtttl/rtttl.h lib/rtttl/write.c \
	lib/midi/channels.c lib/midi/channels.h lib/midi/events.c lib/midi/events.h \
	lib/midi/file.c lib/midi/file.h lib/midi/melody.c lib/midi/midi.h lib/midi/names.c \
	lib/midi/names.h lib/midi/read.c lib/midi/synth.c lib/midi/tidy.c lib/midi/to_song.c \
	lib/midi/to_song.h lib/midi/to_tune.c lib/midi/to_tune.h lib/midi/voice.c lib/midi/voice.h \
	lib/midi/write.c \
	lib/notations/composer.h lib/notations/composer_read.c lib/notations/composer_write.c \
	lib/notations/fields.c lib/notations/fields.h lib/notations/flipper_read.c \
	lib/notations/imelody_read.c lib/notations/imelody_write.c lib/notations/keys_read.c \
	lib/notations/notations.c lib/notations/notations.h lib/notations/song_read.c
lib_libnoktone_la_CFLAGS = $(AM_CFLAGS) $(STRICT_CFLAGS)
lib_libnoktone_la_LDFLAGS = -version-info 4:0:4 -no-undefined \
	-export-symbols $(srcdir)/lib/noktone.sym
EXTRA_lib_libnoktone_la_DEPENDENCIES = lib/noktone.sym
