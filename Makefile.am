ACLOCAL_AMFLAGS = -I build-aux/m4
AM_CPPFLAGS = -I$(srcdir)/lib
AM_CFLAGS = -std=c11 $(EXTRA_CFLAGS)
POSIX = -D_XOPEN_SOURCE=700

dist_man_MANS = man/rtttl2nok.1 man/nok2rtttl.1 man/libnoktone.3 man/rtttl.5 man/nok.5 \
	man/ringtone-notations.5 man/noktone.7
EXTRA_DIST = bootstrap lib/noktone.sym

## The library

lib_LTLIBRARIES = lib/libnoktone.la
include_HEADERS = lib/noktone.h
pkgconfigdir = $(libdir)/pkgconfig
nodist_pkgconfig_DATA = lib/noktone.pc

lib_libnoktone_la_SOURCES = \
	lib/compiler.h lib/fast.h lib/measures.h lib/output.h lib/playing.h lib/range.c \
	lib/range.h lib/report.c lib/report.h lib/retime.c lib/retime.h lib/rhythm.c lib/rhythm.h \
	lib/scanner.c lib/scanner.h lib/settings.h lib/sms.c lib/song.c lib/song.h lib/title.c \
	lib/title.h lib/utf8.h \
	lib/compact/compact.c lib/compact/compact.h lib/compact/fit.c lib/compact/layout.c \
	lib/compact/loops.c lib/compact/phrase_cut.c lib/compact/phrase_cut.h \
	lib/compact/phrases.c lib/compact/planners.h lib/compact/score.c lib/compact/score.h \
	lib/excerpt/excerpt.h lib/excerpt/of_song.c lib/excerpt/of_tune.c lib/excerpt/passages.c \
	lib/excerpt/phrases.c \
	lib/notations/builder.c lib/notations/builder.h lib/notations/composer.h \
	lib/notations/composer_read.c lib/notations/composer_write.c lib/notations/fields.c \
	lib/notations/fields.h lib/notations/flipper_read.c lib/notations/imelody_read.c \
	lib/notations/imelody_write.c lib/notations/keys_read.c lib/notations/midi_channels.c \
	lib/notations/midi_channels.h lib/notations/midi_events.c lib/notations/midi_events.h \
	lib/notations/midi_file.c lib/notations/midi_file.h lib/notations/midi_melody.c \
	lib/notations/midi_names.c lib/notations/midi_names.h lib/notations/midi_offers.c \
	lib/notations/midi_read.c lib/notations/midi_synth.c lib/notations/midi_tidy.c \
	lib/notations/midi_timing.c lib/notations/midi_timing.h lib/notations/midi_tune.c \
	lib/notations/midi_tune.h lib/notations/midi_voice.c lib/notations/midi_voice.h \
	lib/notations/midi_write.c lib/notations/notations.c lib/notations/notations.h \
	lib/notations/song_read.c \
	lib/payload/bits.h lib/payload/decode.c lib/payload/decode_pattern.c \
	lib/payload/decode_pattern.h lib/payload/decoder.c lib/payload/decoder.h \
	lib/payload/encode.c lib/payload/fast_runs.c lib/payload/fast_runs.h lib/payload/format.h \
	lib/payload/payload.h \
	lib/rtttl/read.c lib/rtttl/read_control.c lib/rtttl/read_fast.c lib/rtttl/read_note.c \
	lib/rtttl/rtttl.h lib/rtttl/write.c lib/rtttl/write_tune.c \
	lib/tune/edits.c lib/tune/edits.h lib/tune/fit.c lib/tune/fit.h lib/tune/lengths.c \
	lib/tune/sizes.c lib/tune/spell.c lib/tune/tempo.c lib/tune/tune.c lib/tune/tune.h
lib_libnoktone_la_CFLAGS = $(AM_CFLAGS) $(STRICT_CFLAGS)
lib_libnoktone_la_LDFLAGS = -version-info 3:0:3 -no-undefined \
	-export-symbols $(srcdir)/lib/noktone.sym
EXTRA_lib_libnoktone_la_DEPENDENCIES = lib/noktone.sym

## The commands. They take the static library where there is one, so that they start fast and run
## from the build tree or any prefix as they are.

bin_PROGRAMS = src/rtttl2nok src/nok2rtttl
noinst_LIBRARIES = src/libcommands.a

## These touch neither files, signals nor the terminal.
FINDER_SOURCES = \
	src/text/clean.c src/text/clean.h src/text/delimiters.c src/text/diagnostics.c \
	src/text/diagnostics.h src/text/directives.c src/text/encoding.c src/text/encoding.h \
	src/text/escape.c src/text/escape.h src/text/guesses.c src/text/hex.c src/text/hex.h \
	src/text/input.c src/text/input.h src/text/insets.c src/text/joints.c src/text/languages.c \
	src/text/languages.h src/text/lexer.c src/text/lexer.h src/text/line_kinds.c \
	src/text/marks.c src/text/marks.h src/text/markup.c src/text/remarks.c src/text/remarks.h \
	src/text/stream.c src/text/stream.h src/text/tables.c src/text/text.c src/text/text.h \
	src/text/unquoted.c src/text/window.c src/text/window.h \
	src/tunes/audit.c src/tunes/audit.h src/tunes/binary.c src/tunes/binary.h \
	src/tunes/captions.c src/tunes/captions.h src/tunes/codes.c src/tunes/codes.h \
	src/tunes/cut.h src/tunes/ends.c src/tunes/fields.c src/tunes/header.c src/tunes/header.h \
	src/tunes/keys.c src/tunes/keywords.c src/tunes/keywords.h src/tunes/names.c \
	src/tunes/open_tune.c src/tunes/open_tune.h src/tunes/other_notations.c \
	src/tunes/other_notations.h src/tunes/skipped.c src/tunes/skipped.h src/tunes/tunes.c \
	src/tunes/tunes.h src/tunes/wrapping.c src/tunes/wrapping.h \
	src/captures/audit.c src/captures/audit.h src/captures/captures.c src/captures/captures.h \
	src/captures/context.c src/captures/context.h src/captures/joiner.c src/captures/joiner.h \
	src/captures/packets.c src/captures/packets.h src/captures/pairing.c \
	src/captures/pairing.h src/captures/payloads.c src/captures/payloads.h \
	src/captures/reassembly.c src/captures/reassembly.h src/captures/receiver.c \
	src/captures/receiver.h src/captures/records.c src/captures/records.h \
	src/captures/report.c src/captures/report.h src/captures/scanner.c src/captures/scanner.h \
	src/captures/search.c src/captures/search.h src/captures/sieve.c src/captures/sieve.h \
	src/captures/spellings/base64.c src/captures/spellings/classes.c \
	src/captures/spellings/classes.h src/captures/spellings/dumps.c \
	src/captures/spellings/escapes.c src/captures/spellings/hex.c \
	src/captures/spellings/listings.c src/captures/spellings/lists.c \
	src/captures/spellings/spellings.h \
	src/captures/envelopes/coding.c src/captures/envelopes/envelopes.c \
	src/captures/envelopes/envelopes.h src/captures/envelopes/header.c \
	src/captures/envelopes/octets.h src/captures/envelopes/pdu.c \
	src/captures/envelopes/profile.c src/captures/envelopes/sckl.c \
	src/captures/envelopes/smpp.c
PORTABLE_SOURCES = \
	$(FINDER_SOURCES) \
	src/writers/buzzers.c src/writers/gateway.c src/writers/json.c src/writers/notations.c \
	src/writers/svg.c src/writers/tone.c src/writers/types.c src/writers/wav.c \
	src/writers/writers.h \
	src/convert/adapting.c src/convert/adapting.h src/convert/convert.h src/convert/delivery.c \
	src/convert/delivery.h src/convert/devices.c src/convert/devices.h \
	src/convert/excerpting.c src/convert/excerpting.h src/convert/facts.c src/convert/facts.h \
	src/convert/from_captures.c src/convert/from_tunes.c src/convert/making.c \
	src/convert/making.h src/convert/option_values.c src/convert/option_values.h \
	src/convert/options.c src/convert/options.h src/convert/reports.c src/convert/reports.h \
	src/convert/selection.c src/convert/selection.h src/convert/shaping.c \
	src/convert/shaping.h src/convert/targets.c src/convert/targets.h
CLI_SOURCES = \
	src/cli/archive.c src/cli/archive.h \
	src/cli/cli.h src/cli/command.c src/cli/output_file.c src/cli/output_file.h \
	src/cli/output_folder.c src/cli/output_folder.h src/cli/system.c src/cli/system.h

src_libcommands_a_SOURCES = $(PORTABLE_SOURCES) $(CLI_SOURCES)
src_libcommands_a_CFLAGS = $(COMMAND_CFLAGS) $(ZIP_CFLAGS)
COMMAND_CFLAGS = -I$(srcdir)/src $(POSIX) $(AM_CFLAGS) $(STRICT_CFLAGS)
COMMAND_LIBS = src/libcommands.a lib/libnoktone.la
if WINDOWS
STATIC = -all-static
else
STATIC = -static
endif

src_rtttl2nok_CFLAGS = $(COMMAND_CFLAGS)
src_rtttl2nok_LDADD = $(COMMAND_LIBS) $(ZIP_LIBS)
src_rtttl2nok_LDFLAGS = $(STATIC)

src_nok2rtttl_CFLAGS = $(COMMAND_CFLAGS)
src_nok2rtttl_LDADD = $(COMMAND_LIBS) $(ZIP_LIBS)
src_nok2rtttl_LDFLAGS = $(STATIC)

## The page: the same sources, as WebAssembly.

WEB_C_FILES = src/web/web.c src/web/web.h
WEB_PARTS = src/web/build.sh src/web/page.html src/web/page.css src/web/core.js src/web/dom.js \
	src/web/controls.js src/web/input.js src/web/main.js src/web/player.js src/web/reports.js \
	src/web/roll.js src/web/shell.js
EXTRA_DIST += $(WEB_C_FILES) $(WEB_PARTS)
CLEANFILES = src/web/noktone.wasm src/web/noktone.html

if WEB
nodist_pkgdata_DATA = src/web/noktone.html
endif

src/web/noktone.wasm: $(WEB_C_FILES) $(PORTABLE_SOURCES) $(lib_libnoktone_la_SOURCES) lib/noktone.h
	$(AM_V_GEN)$(MKDIR_P) src/web && sources= && \
	for file in $(WEB_C_FILES) $(PORTABLE_SOURCES) $(lib_libnoktone_la_SOURCES); do \
	    case $$file in *.c) sources="$$sources $(srcdir)/$$file" ;; esac; \
	done && \
	$(WASM_CC) -std=c11 -Os -flto -mexec-model=reactor -Wl,--strip-all,--stack-first,-z,stack-size=1048576 \
	    -I$(srcdir)/lib -I$(srcdir)/src $$sources -o $@

src/web/noktone.html: src/web/noktone.wasm $(WEB_PARTS)
	$(AM_V_GEN)$(SHELL) $(srcdir)/src/web/build.sh src/web/noktone.wasm >$@.new && mv $@.new $@

uninstall-hook:
	rmdir "$(DESTDIR)$(pkgdatadir)" 2>/dev/null || true

## Completions. `make install` takes other folders as bashdir, zshdir and fishdir.

bashdir = $(datadir)/bash-completion/completions
fishdir = $(datadir)/fish/vendor_completions.d
nodist_bash_DATA = src/completions/rtttl2nok src/completions/nok2rtttl
nodist_zsh_DATA = src/completions/_rtttl2nok src/completions/_nok2rtttl
nodist_fish_DATA = src/completions/rtttl2nok.fish src/completions/nok2rtttl.fish
COMPLETIONS = $(nodist_bash_DATA) $(nodist_zsh_DATA) $(nodist_fish_DATA)
TABLES = $(srcdir)/src/convert/options.c $(srcdir)/src/writers/types.c $(srcdir)/src/convert/devices.c
EXTRA_DIST += src/cli/completions.awk
CLEANFILES += $(COMPLETIONS)

$(COMPLETIONS): src/cli/completions.awk $(TABLES)
	$(AM_V_GEN)$(MKDIR_P) src/completions && \
	case $@ in */_*) shell=zsh ;; *.fish) shell=fish ;; *) shell=bash ;; esac && \
	$(AWK) -v shell=$$shell -v command=`basename $@ .fish | tr -d _` \
	    -f $(srcdir)/src/cli/completions.awk $(TABLES) >$@.new && mv $@.new $@

## A zip for Windows. Any other build makes it from a copy of the sources.

WINDOWS_ZIP = $(distdir)-windows.zip
CLEANFILES += $(WINDOWS_ZIP)

if WINDOWS
dist-windows: all
	rm -rf $(distdir)-windows $(WINDOWS_ZIP) && $(MKDIR_P) $(distdir)-windows/manual
	cp $(bin_PROGRAMS) $(nodist_pkgdata_DATA) $(distdir)-windows
	$(STRIP) $(distdir)-windows/*.exe
	$(AWK) '{ print $$0 "\r" }' $(srcdir)/README >$(distdir)-windows/README.txt
	for page in $(dist_man_MANS); do \
	    mandoc -T html $(srcdir)/$$page >$(distdir)-windows/manual/`basename $$page`.html || exit; \
	done
	zip -qr $(WINDOWS_ZIP) $(distdir)-windows && rm -r $(distdir)-windows
else
dist-windows: all distdir
	page=$(nodist_pkgdata_DATA) && cd $(distdir) && \
	./configure --quiet --host=x86_64-w64-mingw32 $${page:+--enable-web} && \
	$(MAKE) $(AM_MAKEFLAGS) dist-windows && mv $(WINDOWS_ZIP) ..
	rm -rf $(distdir)
endif

.PHONY: dist-windows

include $(srcdir)/tests/local.mk
