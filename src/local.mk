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
	src/text/marks.c src/text/marks.h src/text/markup.c src/text/openings.h src/text/remarks.c \
	src/text/remarks.h src/text/stream.c src/text/stream.h src/text/tables.c src/text/text.c \
	src/text/text.h src/text/unquoted.c src/text/window.c src/text/window.h \
	src/find_tunes/audit.c src/find_tunes/audit.h src/find_tunes/binary.c \
	src/find_tunes/binary.h src/find_tunes/captions.c src/find_tunes/captions.h \
	src/find_tunes/codes.c src/find_tunes/codes.h src/find_tunes/cut.h src/find_tunes/ends.c \
	src/find_tunes/fields.c src/find_tunes/header.c src/find_tunes/header.h \
	src/find_tunes/in_text.c src/find_tunes/in_text.h src/find_tunes/keys.c \
	src/find_tunes/keywords.c src/find_tunes/keywords.h src/find_tunes/names.c \
	src/find_tunes/open_tune.c src/find_tunes/open_tune.h src/find_tunes/other_notations.c \
	src/find_tunes/other_notations.h src/find_tunes/search.h src/find_tunes/skipped.c \
	src/find_tunes/skipped.h src/find_tunes/tunes.c src/find_tunes/tunes.h \
	src/find_tunes/wrapping.c src/find_tunes/wrapping.h \
	src/find_payloads/audit.c src/find_payloads/audit.h src/find_payloads/captures.c \
	src/find_payloads/captures.h src/find_payloads/context.c src/find_payloads/context.h \
	src/find_payloads/joiner.c src/find_payloads/joiner.h src/find_payloads/packets.c \
	src/find_payloads/packets.h src/find_payloads/pairing.c src/find_payloads/pairing.h \
	src/find_payloads/payloads.c src/find_payloads/payloads.h src/find_payloads/reassembly.c \
	src/find_payloads/reassembly.h src/find_payloads/receiver.c src/find_payloads/receiver.h \
	src/find_payloads/records.c src/find_payloads/records.h src/find_payloads/report.c \
	src/find_payloads/report.h src/find_payloads/scanner.c src/find_payloads/scanner.h \
	src/find_payloads/search.c src/find_payloads/search.h src/find_payloads/sieve.c \
	src/find_payloads/sieve.h \
	src/find_payloads/envelopes/coding.c src/find_payloads/envelopes/envelopes.c \
	src/find_payloads/envelopes/envelopes.h src/find_payloads/envelopes/header.c \
	src/find_payloads/envelopes/octets.h src/find_payloads/envelopes/pdu.c \
	src/find_payloads/envelopes/profile.c src/find_payloads/envelopes/sckl.c \
	src/find_payloads/envelopes/smpp.c \
	src/find_payloads/spellings/base64.c src/find_payloads/spellings/classes.c \
	src/find_payloads/spellings/classes.h src/find_payloads/spellings/dumps.c \
	src/find_payloads/spellings/escapes.c src/find_payloads/spellings/hex.c \
	src/find_payloads/spellings/listings.c src/find_payloads/spellings/lists.c \
	src/find_payloads/spellings/spellings.h
PORTABLE_SOURCES = \
	$(FINDER_SOURCES) \
	src/writers/buzzers.c src/writers/gateway.c src/writers/json.c src/writers/microbit.c \
	src/writers/notations.c src/writers/result.c src/writers/svg.c src/writers/types.c \
	src/writers/wav.c src/writers/writers.h \
	src/options/devices.c src/options/devices.h src/options/options.c src/options/options.h \
	src/options/targets.c src/options/targets.h src/options/values.c src/options/values.h \
	src/convert/convert.h src/convert/delivery.c src/convert/delivery.h src/convert/excerpts.c \
	src/convert/excerpts.h src/convert/from_payloads.c src/convert/from_tunes.c \
	src/convert/library_messages.c src/convert/library_messages.h src/convert/page_facts.c \
	src/convert/page_facts.h src/convert/paths.c src/convert/paths.h src/convert/salvage.c \
	src/convert/salvage.h src/convert/selection.c src/convert/selection.h \
	src/convert/song_cuts.c src/convert/song_cuts.h src/convert/song_for_device.c \
	src/convert/song_for_device.h src/convert/verbose.c src/convert/verbose.h
CLI_SOURCES = \
	src/cli/archive.c src/cli/archive.h src/cli/cli.h src/cli/command.c src/cli/input_folder.c \
	src/cli/input_folder.h src/cli/names.c src/cli/names.h src/cli/output_file.c \
	src/cli/output_file.h src/cli/output_folder.c src/cli/output_folder.h src/cli/play.c \
	src/cli/play.h src/cli/progress.c src/cli/progress.h src/cli/system.h \
	src/cli/system_posix.c src/cli/system_windows.c

src_libcommands_a_SOURCES = $(PORTABLE_SOURCES) $(CLI_SOURCES)
src_libcommands_a_CFLAGS = $(COMMAND_CFLAGS) $(ZIP_CFLAGS)
COMMAND_CFLAGS = -I$(srcdir)/src $(POSIX) $(AM_CFLAGS) $(STRICT_CFLAGS)
COMMAND_LIBS = src/libcommands.a lib/libnoktone.la
if WINDOWS
STATIC = -all-static
COMMAND_LIBS += -lwinmm
else
STATIC = -static
endif

src_rtttl2nok_CFLAGS = $(COMMAND_CFLAGS)
src_rtttl2nok_LDADD = $(COMMAND_LIBS) $(ZIP_LIBS)
src_rtttl2nok_LDFLAGS = $(STATIC)

src_nok2rtttl_CFLAGS = $(COMMAND_CFLAGS)
src_nok2rtttl_LDADD = $(COMMAND_LIBS) $(ZIP_LIBS)
src_nok2rtttl_LDFLAGS = $(STATIC)

## Completions. `make install` takes other folders as bashdir, zshdir and fishdir.

bashdir = $(datadir)/bash-completion/completions
fishdir = $(datadir)/fish/vendor_completions.d
nodist_bash_DATA = src/completions/rtttl2nok src/completions/nok2rtttl
nodist_zsh_DATA = src/completions/_rtttl2nok src/completions/_nok2rtttl
nodist_fish_DATA = src/completions/rtttl2nok.fish src/completions/nok2rtttl.fish
COMPLETIONS = $(nodist_bash_DATA) $(nodist_zsh_DATA) $(nodist_fish_DATA)
TABLES = $(srcdir)/src/options/options.c $(srcdir)/src/writers/types.c $(srcdir)/src/options/devices.c
EXTRA_DIST += src/cli/completions.awk
CLEANFILES += $(COMPLETIONS)

$(COMPLETIONS): src/cli/completions.awk $(TABLES)
	$(AM_V_GEN)$(MKDIR_P) src/completions && \
	case $@ in */_*) shell=zsh ;; *.fish) shell=fish ;; *) shell=bash ;; esac && \
	$(AWK) -v shell=$$shell -v command=`basename $@ .fish | tr -d _` \
	    -f $(srcdir)/src/cli/completions.awk $(TABLES) >$@.new && mv $@.new $@
