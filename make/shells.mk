shell_sources = \
	plugin/common/arguments.c \
	plugin/common/call.c \
	plugin/common/call.h \
	plugin/common/commands.c \
	plugin/common/commands.h \
	plugin/common/decimal.c \
	plugin/common/exchange.c \
	plugin/common/files.c \
	plugin/common/interrupt.c \
	plugin/common/lead.c \
	plugin/common/messages.c \
	plugin/common/options.c \
	plugin/common/points.c \
	plugin/common/rebase.c \
	plugin/common/ring.c \
	plugin/common/shell.h \
	plugin/common/view.c \
	plugin/common/wire.h \
	plugin/common/wire_read.c \
	plugin/common/wire_write.c

check_PROGRAMS += tests/check_plugin
TESTS += tests/check_plugin
tests_check_plugin_SOURCES = \
	$(shell_sources) \
	tests/plugin/test_common.c
tests_check_plugin_CPPFLAGS = $(test_cppflags)
tests_check_plugin_CFLAGS = $(test_cflags)
tests_check_plugin_LDADD = $(test_ldadd)

EXTRA_DIST += \
	plugin/announce \
	plugin/gap/PackageInfo.g \
	plugin/gap/borderline.g \
	plugin/gap/examples.txt \
	plugin/gap/init.g.template \
	plugin/gap/make-manual.g \
	plugin/gap/manual.xml.template \
	plugin/gp/borderline.gp.template \
	plugin/gp/examples.txt \
	plugin/gp/list-keys \
	plugin/macaulay2/Borderline.m2.template \
	plugin/macaulay2/examples.txt \
	plugin/reserved-names \
	plugin/singular/borderline.lib.template \
	plugin/singular/compile-flags \
	plugin/singular/examples.txt \
	tests/plugin/cases.py \
	tests/plugin/gap/clutter.g \
	tests/plugin/gap/support.g \
	tests/plugin/gap/tests.g \
	tests/plugin/gp/clutter.gp \
	tests/plugin/gp/support.gp \
	tests/plugin/gp/tests.gp \
	tests/plugin/installcheck.py \
	tests/plugin/macaulay2/clutter.m2 \
	tests/plugin/macaulay2/support.m2 \
	tests/plugin/macaulay2/tests.m2 \
	tests/plugin/reference.py \
	tests/plugin/shells.py \
	tests/plugin/singular/clutter.sing \
	tests/plugin/singular/support.sing \
	tests/plugin/singular/tests.sing \
	tests/plugin/terminal.py

pkglib_LTLIBRARIES =
shell_programs =
# The modules find the library beside them, even before ldconfig has run.
shell_ldflags = -module -avoid-version -shared -Wl,-rpath,'$$ORIGIN/..'
# The shells' macros do not stand the strictest warnings. Their symbols come from the running shell.
host_cflags = -std=gnu11 -fvisibility=hidden -Wall -Wextra $(BL_WERROR)
shell_libadd = plugin/common/libshell.la libborderline.la -lgmp
# Scripts learn their module's place as they are installed, so that `make install prefix=` works.
install_script = sh -c '$(MKDIR_P) "$$(dirname "$(DESTDIR)$$2")" && \
	sed -e "s|{{modules}}|$(pkglibdir)|" -e "s|{{version}}|$(PACKAGE_VERSION)|" "$$1" \
	>"$(DESTDIR)$$2" && chmod 644 "$(DESTDIR)$$2"' install_script
# A file that comes out the same keeps its date, so that nothing is made from it again.
expand_template = $(MKDIR_P) $(@D) && \
	plugin/common/expand $(srcdir)/$@.template $(srcdir)/$(@D)/examples.txt >$@.new && \
	{ cmp -s $@.new $@ && rm $@.new || mv $@.new $@; }

if WITH_SHELLS
noinst_LTLIBRARIES += plugin/common/libshell.la
plugin_common_libshell_la_SOURCES = $(shell_sources)

noinst_PROGRAMS += plugin/common/expand
plugin_common_expand_SOURCES = plugin/common/expand.c
plugin_common_expand_LDADD = $(shell_libadd)

# Libtool links the modules again as it installs them, against the installed library. The name is
# in a variable so that Automake keeps its own rule.
install_modules = install-pkglibLTLIBRARIES
$(install_modules): install-libLTLIBRARIES

INSTALL_DATA_HOOKS += announce-shells
announce-shells:
	@$(SHELL) $(srcdir)/plugin/announce '$(datadir)' $(BL_SHELLS)

INSTALLCHECKS += installcheck-shells
installcheck-shells:
	python3 -B $(srcdir)/tests/plugin/installcheck.py '$(bindir)/borderline' '$(datadir)' \
		$(shell_programs)
endif

if WITH_SINGULAR
shell_programs += 'singular=$(SINGULAR)'
pkglib_LTLIBRARIES += plugin/singular/borderline_singular.la
plugin_singular_borderline_singular_la_SOURCES = \
	plugin/singular/adapter.h \
	plugin/singular/export.cc \
	plugin/singular/import.cc \
	plugin/singular/module.cc \
	plugin/singular/orderings.cc \
	plugin/singular/record.cc \
	plugin/singular/rings.cc
plugin_singular_borderline_singular_la_CPPFLAGS = $(AM_CPPFLAGS) $(SINGULAR_CPPFLAGS)
plugin_singular_borderline_singular_la_CXXFLAGS = -fvisibility=hidden -Wall -Wextra $(BL_WERROR)
plugin_singular_borderline_singular_la_LDFLAGS = $(shell_ldflags)
plugin_singular_borderline_singular_la_LIBADD = $(shell_libadd)

ALL_LOCAL += plugin/singular/borderline.lib
CLEANFILES += plugin/singular/borderline.lib
plugin/singular/borderline.lib: plugin/singular/borderline.lib.template \
		plugin/singular/examples.txt plugin/common/expand$(EXEEXT)
	$(AM_V_GEN)$(expand_template)

INSTALL_DATA_HOOKS += install-singular
install-singular: plugin/singular/borderline.lib
	$(install_script) plugin/singular/borderline.lib '$(datadir)/singular/LIB/borderline.lib'

UNINSTALL_HOOKS += uninstall-singular
uninstall-singular:
	rm -f '$(DESTDIR)$(datadir)/singular/LIB/borderline.lib'
endif

if WITH_MACAULAY2
shell_programs += 'macaulay2=$(M2)'
pkglib_LTLIBRARIES += plugin/macaulay2/borderline_macaulay2.la
plugin_macaulay2_borderline_macaulay2_la_SOURCES = plugin/macaulay2/module.c
plugin_macaulay2_borderline_macaulay2_la_LDFLAGS = $(shell_ldflags)
plugin_macaulay2_borderline_macaulay2_la_LIBADD = $(shell_libadd)

ALL_LOCAL += plugin/macaulay2/Borderline.m2
CLEANFILES += plugin/macaulay2/Borderline.m2
plugin/macaulay2/Borderline.m2: plugin/macaulay2/Borderline.m2.template \
		plugin/macaulay2/examples.txt plugin/common/expand$(EXEEXT)
	$(AM_V_GEN)$(expand_template)

INSTALL_DATA_HOOKS += install-macaulay2
install-macaulay2: plugin/macaulay2/Borderline.m2
	$(install_script) plugin/macaulay2/Borderline.m2 '$(datadir)/Macaulay2/Borderline.m2'

UNINSTALL_HOOKS += uninstall-macaulay2
uninstall-macaulay2:
	rm -f '$(DESTDIR)$(datadir)/Macaulay2/Borderline.m2'
endif

if WITH_GP
shell_programs += 'gp=$(GP)'
pkglib_LTLIBRARIES += plugin/gp/borderline_gp.la
plugin_gp_borderline_gp_la_SOURCES = \
	plugin/gp/adapter.h \
	plugin/gp/export.c \
	plugin/gp/import.c \
	plugin/gp/module.c \
	plugin/gp/prompt.c
plugin_gp_borderline_gp_la_CFLAGS = $(host_cflags)
plugin_gp_borderline_gp_la_LDFLAGS = $(shell_ldflags)
plugin_gp_borderline_gp_la_LIBADD = $(shell_libadd)

ALL_LOCAL += plugin/gp/borderline.gp
CLEANFILES += plugin/gp/borderline.gp
plugin/gp/borderline.gp: plugin/gp/borderline.gp.template \
		plugin/gp/examples.txt plugin/common/expand$(EXEEXT)
	$(AM_V_GEN)$(expand_template)

INSTALL_DATA_HOOKS += install-gp
install-gp: plugin/gp/borderline.gp
	$(install_script) plugin/gp/borderline.gp '$(datadir)/pari/borderline.gp'
	(cd $(srcdir) && $(SHELL) plugin/gp/list-keys $(library_sources)) \
		>>'$(DESTDIR)$(datadir)/pari/borderline.gp'

UNINSTALL_HOOKS += uninstall-gp
uninstall-gp:
	rm -f '$(DESTDIR)$(datadir)/pari/borderline.gp'
endif

if WITH_GAP
shell_programs += 'gap=$(GAP)'
pkglib_LTLIBRARIES += plugin/gap/borderline_gap.la
plugin_gap_borderline_gap_la_SOURCES = plugin/gap/module.c
plugin_gap_borderline_gap_la_CFLAGS = $(host_cflags)
plugin_gap_borderline_gap_la_LDFLAGS = $(shell_ldflags)
plugin_gap_borderline_gap_la_LIBADD = $(shell_libadd)

gap_package = $(datadir)/gap/pkg/borderline
gap_manual = chap0.txt chap1.txt manual.six
ALL_LOCAL += plugin/gap/init.g plugin/gap/manual.six
CLEANFILES += plugin/gap/init.g plugin/gap/manual.xml $(gap_manual:%=plugin/gap/%)
plugin/gap/init.g: plugin/gap/init.g.template plugin/common/expand$(EXEEXT)
	$(AM_V_GEN)$(expand_template)
plugin/gap/manual.xml: plugin/gap/manual.xml.template \
		plugin/gap/examples.txt plugin/common/expand$(EXEEXT)
	$(AM_V_GEN)$(expand_template)
plugin/gap/manual.six: plugin/gap/manual.xml plugin/gap/make-manual.g
	$(AM_V_GEN)cd $(@D) && \
		$(GAP) -q -A -r --quitonbreak '$(abs_srcdir)/plugin/gap/make-manual.g' </dev/null

INSTALL_DATA_HOOKS += install-gap
install-gap: plugin/gap/init.g plugin/gap/manual.six
	$(install_script) plugin/gap/init.g '$(gap_package)/init.g'
	for file in PackageInfo.g borderline.g; do \
		$(install_script) $(srcdir)/plugin/gap/$$file '$(gap_package)'/$$file || exit; done
	for file in $(gap_manual); do \
		$(install_script) plugin/gap/$$file '$(gap_package)'/doc/$$file || exit; done

UNINSTALL_HOOKS += uninstall-gap
uninstall-gap:
	rm -rf '$(DESTDIR)$(gap_package)'
endif
