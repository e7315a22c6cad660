## The page: the same sources, as WebAssembly.

WEB_C_FILES = src/web/web.c src/web/web.h
WEB_PARTS = src/web/build.sh src/web/page.html src/web/page.css src/web/core.js src/web/dom.js \
	src/web/input.js src/web/main.js src/web/options.js src/web/player.js src/web/reports.js \
	src/web/roll.js src/web/shell.js src/web/show.js src/web/state.js src/web/view.js
EXTRA_DIST += $(WEB_C_FILES) $(WEB_PARTS)
CLEANFILES += src/web/noktone.wasm src/web/noktone.html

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
