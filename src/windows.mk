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
