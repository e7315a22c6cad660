## The manual. Each command's page gets its options from options.man.

COMMAND_PAGES = man/rtttl2nok.1 man/nok2rtttl.1
dist_man_MANS = $(COMMAND_PAGES) man/libnoktone.3 man/rtttl.5 man/nok.5 man/ringtone-notations.5 \
	man/noktone.7
EXTRA_DIST += man/options.man man/rtttl2nok.1.in man/nok2rtttl.1.in
MAINTAINERCLEANFILES = $(COMMAND_PAGES)

## They are made beside their sources, where a tarball has them too.
FILL_PAGE = $(AWK) -v command=`basename $@ .1` ' \
	NR == FNR && $$2 == "for" && $$1 == ".\\\"" { taken = $$3 == "both" || $$3 == command; next } \
	NR == FNR { if (taken) options = options $$0 "\n"; next } \
	$$2 == "options.man" { printf "%s", options; next } \
	{ print }' $(srcdir)/man/options.man $@.in >$@.new && mv $@.new $@

$(srcdir)/man/rtttl2nok.1: man/rtttl2nok.1.in man/options.man
	$(AM_V_GEN)$(FILL_PAGE)

$(srcdir)/man/nok2rtttl.1: man/nok2rtttl.1.in man/options.man
	$(AM_V_GEN)$(FILL_PAGE)

all-local: $(srcdir)/man/rtttl2nok.1 $(srcdir)/man/nok2rtttl.1
