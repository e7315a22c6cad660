ACLOCAL_AMFLAGS = -I build-aux/m4
AM_CPPFLAGS = -I$(srcdir)/lib
AM_CFLAGS = -std=c11 $(EXTRA_CFLAGS)
POSIX = -D_XOPEN_SOURCE=700

EXTRA_DIST = bootstrap
CLEANFILES =

include $(srcdir)/lib/local.mk
include $(srcdir)/src/local.mk
include $(srcdir)/src/web/local.mk
include $(srcdir)/src/windows.mk
include $(srcdir)/man/local.mk
include $(srcdir)/tests/local.mk
