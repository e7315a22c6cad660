ACLOCAL_AMFLAGS = -I build-aux/m4
AM_CPPFLAGS = -I$(srcdir)/lib
AM_CFLAGS = -std=c11 $(EXTRA_CFLAGS)
POSIX = -D_XOPEN_SOURCE=700

dist_man_MANS = man/rtttl2nok.1 man/nok2rtttl.1 man/libnoktone.3 man/rtttl.5 man/nok.5 \
	man/ringtone-notations.5 man/noktone.7
EXTRA_DIST = bootstrap
CLEANFILES =

include $(srcdir)/lib/local.mk
include $(srcdir)/src/local.mk
include $(srcdir)/src/web/local.mk
include $(srcdir)/src/windows.mk
include $(srcdir)/tests/local.mk
