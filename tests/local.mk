TEST_CFLAGS = $(POSIX) $(AM_CFLAGS)
PLAYER = tests/player.c tests/player.h
RUNS = tests/finders/runs.c tests/finders/finders.h tests/library/support.c
TRIAL = $(PLAYER) tests/text_player.c tests/text_player.h tests/file_player.c tests/file_player.h \
	tests/trial.c tests/trial.h

## make check. Everything prints TAP.

TAP = env AM_TAP_AWK='$(AWK)' $(SHELL) $(srcdir)/build-aux/tap-driver.sh
LOG_DRIVER = $(TAP)
TEST_EXTENSIONS = .sh
SH_LOG_COMPILER = bash
SH_LOG_DRIVER = $(TAP) --comments
AM_TESTS_ENVIRONMENT = export SANITIZERS=$(SANITIZERS) LIBZIP=$(LIBZIP);

SCRIPT_TESTS = \
	tests/commands/cases.sh tests/commands/files.sh tests/commands/options.sh \
	tests/commands/gateways.sh tests/commands/captures.sh tests/commands/explain.sh \
	tests/commands/both.sh tests/commands/found.sh tests/commands/archives.sh \
	tests/commands/notations.sh tests/commands/roll.sh tests/commands/excerpt.sh \
	tests/commands/devices.sh tests/commands/exact.sh tests/commands/buzzers.sh \
	tests/commands/completions.sh tests/commands/folders.sh tests/commands/messages.sh \
	tests/commands/pinned.sh tests/folders.sh \
	tests/commands/robustness.sh tests/commands/manual.sh tests/library/symbols.sh \
	tests/peers/converters.sh tests/peers/kannel.sh tests/peers/readers.sh tests/peers/sound.sh \
	tests/peers/players.sh tests/peers/spellings.sh
TESTS = $(check_PROGRAMS) $(SCRIPT_TESTS)
EXTRA_DIST += $(SCRIPT_TESTS) tests/harness.sh tests/package.json tests/package-lock.json testdata
EXTRA_DIST += tests/peers/spell.js
EXTRA_DIST += tests/web/page.sh tests/web/page.js tests/web/browser.js tests/web/bench.js
EXTRA_DIST += tests/web/walk.sh tests/web/walk.js tests/web/firefox.js

if WEB
TESTS += tests/web/walk.sh tests/web/page.sh
endif
if HAVE_CHECK
check_PROGRAMS = tests/library/suites tests/finders/suites
if COUNTS_STEPS
check_PROGRAMS += tests/finders/work tests/library/work
check_LIBRARIES = tests/finders/libwork.a tests/library/libwork.a
endif
endif
tests_library_suites_SOURCES = \
	tests/library/main.c tests/library/support.c tests/library/support.h $(PLAYER) \
	tests/library/rtttl.c tests/library/payload.c tests/library/compaction.c \
	tests/library/sms.c tests/library/fast.c tests/library/contract.c \
	tests/library/notations.c tests/library/midi.c tests/library/excerpt.c \
	tests/library/tune.c tests/library/midi_tune.c \
	tests/library/midi_builder.c tests/library/midi_builder.h
tests_library_suites_CFLAGS = $(TEST_CFLAGS) $(CHECK_CFLAGS)
tests_library_suites_LDADD = lib/libnoktone.la $(CHECK_LIBS)
tests_library_suites_LDFLAGS = -no-install

tests_finders_suites_SOURCES = \
	tests/finders/main.c $(RUNS) tests/finders/tunes.c tests/finders/languages.c \
	tests/finders/captures.c tests/finders/transit.c tests/finders/promise.c \
	tests/finders/savers.c tests/finders/collections.c tests/finders/devices.c $(TRIAL)
tests_finders_suites_CFLAGS = -I$(srcdir)/src $(TEST_CFLAGS) $(CHECK_CFLAGS)
tests_finders_suites_LDADD = $(COMMAND_LIBS) $(CHECK_LIBS)
tests_finders_suites_LDFLAGS = -no-install

## Here the finders are built to count their steps, and the test is the library that is linked to them.
tests_finders_libwork_a_SOURCES = tests/finders/work.c $(RUNS) $(PLAYER)
tests_finders_libwork_a_CFLAGS = $(tests_finders_suites_CFLAGS)
tests_finders_work_SOURCES = $(FINDER_SOURCES)
tests_finders_work_CFLAGS = -I$(srcdir)/src $(TEST_CFLAGS) -fsanitize-coverage=trace-pc \
	-Dmemchr=counting_memchr
tests_finders_work_LDADD = tests/finders/libwork.a $(tests_finders_suites_LDADD)
tests_finders_work_LDFLAGS = -no-install

## The same for the library.
tests_library_libwork_a_SOURCES = tests/library/work.c
tests_library_libwork_a_CFLAGS = $(TEST_CFLAGS)
tests_library_work_SOURCES = $(lib_libnoktone_la_SOURCES)
tests_library_work_CFLAGS = $(TEST_CFLAGS) -fsanitize-coverage=trace-pc
tests_library_work_LDADD = tests/library/libwork.a

## From the tarball: make check-install and make check-hosts. make check-slow adds distcheck.

EXTRA_DIST += tests/install.sh tests/hosts.sh

check-install check-hosts: all dist
	TARBALL=$(distdir).tar.gz bash $(srcdir)/tests/`echo $@ | cut -d- -f2`.sh | \
	    awk '{ print } /^not ok/ { bad = 1 } /^1\.\./ { whole = 1 } END { exit bad || !whole }'

check-slow:
	$(MAKE) $(AM_MAKEFLAGS) distcheck
	$(MAKE) $(AM_MAKEFLAGS) check-install
	$(MAKE) $(AM_MAKEFLAGS) check-hosts

.PHONY: check-install check-hosts check-slow

## Real files: make check-corpus CORPUS=folder

EXTRA_DIST += tests/corpus.sh

check-corpus: all
	$(srcdir)/tests/corpus.sh "$(CORPUS)"

.PHONY: check-corpus

## Against an earlier release: make check-release CORPUS=folder RELEASE=its-build-tree

EXTRA_DIST += tests/release.sh

check-release: all
	$(srcdir)/tests/release.sh "$(CORPUS)" "$(RELEASE)"

.PHONY: check-release

## The benchmark: make bench CORPUS=folder

EXTRA_PROGRAMS = tests/bench/codec tests/bench/compaction tests/bench/midi tests/bench/devices \
	tests/bench/stack
EXTRA_DIST += tests/bench/run.sh tests/bench/shapes.sh tests/bench/melody.sh tests/bench/README
CLEANFILES += $(EXTRA_PROGRAMS)
BENCH_CORPUS = tests/bench/corpus.c tests/bench/corpus.h

## The peers are looked up by `make bench`, not by configure, since nothing else may link to them.
tests_bench_codec_SOURCES = tests/bench/codec.c $(BENCH_CORPUS)
tests_bench_codec_CFLAGS = $(TEST_CFLAGS) $(PEER_CFLAGS)
tests_bench_codec_LDADD = lib/libnoktone.la $(PEER_LIBS)
tests_bench_codec_LDFLAGS = -no-install

tests_bench_compaction_SOURCES = tests/bench/compaction.c $(BENCH_CORPUS) $(PLAYER)
tests_bench_compaction_CFLAGS = $(TEST_CFLAGS)
tests_bench_compaction_LDADD = lib/libnoktone.la
tests_bench_compaction_LDFLAGS = -no-install

tests_bench_midi_SOURCES = tests/bench/midi.c $(BENCH_CORPUS)
tests_bench_midi_CFLAGS = $(TEST_CFLAGS)
tests_bench_midi_LDADD = lib/libnoktone.la
tests_bench_midi_LDFLAGS = -no-install

tests_bench_devices_SOURCES = tests/bench/devices.c $(BENCH_CORPUS) $(TRIAL)
tests_bench_devices_CFLAGS = -I$(srcdir)/src $(TEST_CFLAGS)
tests_bench_devices_LDADD = $(COMMAND_LIBS)
tests_bench_devices_LDFLAGS = -no-install

tests_bench_stack_SOURCES = tests/bench/stack.c
tests_bench_stack_CFLAGS = $(TEST_CFLAGS) -pthread
tests_bench_stack_LDADD = lib/libnoktone.la
tests_bench_stack_LDFLAGS = -no-install

bench-programs: all
	rm -f tests/bench/*codec.$(OBJEXT)
	peers=; cflags=; \
	for peer in gammu gnokii; do \
	    $(PKG_CONFIG) --exists $$peer || continue; \
	    peers="$$peers $$peer"; cflags="$$cflags -DHAVE_`echo $$peer | tr a-z A-Z`"; \
	done; \
	$(MAKE) $(AM_MAKEFLAGS) $(EXTRA_PROGRAMS) \
	    PEER_CFLAGS="$$cflags $${peers:+`$(PKG_CONFIG) --cflags $$peers`}" \
	    PEER_LIBS="$${peers:+`$(PKG_CONFIG) --libs $$peers`}"

bench: bench-programs
	$(srcdir)/tests/bench/run.sh "$(CORPUS)"

bench-melody: all
	$(srcdir)/tests/bench/melody.sh "$(CORPUS)"

.PHONY: bench bench-programs bench-melody

## Fuzzing: make fuzz

EXTRA_DIST += tests/fuzz/run.sh tests/fuzz/fuzz.h \
	tests/fuzz/finder.c tests/fuzz/notation.c \
	tests/fuzz/rtttl.c tests/fuzz/payload.c tests/fuzz/capture.c tests/fuzz/compaction.c

fuzz: all
	FUZZ="$(FUZZ)" FUZZ_TARGETS="$(FUZZ_TARGETS)" $(srcdir)/tests/fuzz/run.sh

.PHONY: fuzz
