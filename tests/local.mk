TEST_CFLAGS = $(POSIX) $(AM_CFLAGS)
PLAYER = tests/player.c tests/player.h

## The benchmark: make bench CORPUS=folder

EXTRA_PROGRAMS = tests/bench/codec tests/bench/compaction
EXTRA_DIST += tests/bench/run.sh
CLEANFILES = $(EXTRA_PROGRAMS)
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

bench: all
	rm -f tests/bench/*codec.$(OBJEXT)
	peers=; cflags=; \
	for peer in gammu gnokii; do \
	    $(PKG_CONFIG) --exists $$peer || continue; \
	    peers="$$peers $$peer"; cflags="$$cflags -DHAVE_`echo $$peer | tr a-z A-Z`"; \
	done; \
	$(MAKE) $(AM_MAKEFLAGS) $(EXTRA_PROGRAMS) \
	    PEER_CFLAGS="$$cflags $${peers:+`$(PKG_CONFIG) --cflags $$peers`}" \
	    PEER_LIBS="$${peers:+`$(PKG_CONFIG) --libs $$peers`}"
	$(srcdir)/tests/bench/run.sh "$(CORPUS)"

.PHONY: bench
