# Each module src/NAME lists its own files in make/NAME.mk, by adding to these variables.
ACLOCAL_AMFLAGS = -I m4

AM_CPPFLAGS = -I$(srcdir)/include -I$(srcdir)/src -I$(srcdir)/plugin -D_GNU_SOURCE \
	-DBL_VERSION='"$(PACKAGE_VERSION)"'
# No fused multiply-add unless written: bounds and budgets must mean the same on every processor.
base_cflags = -std=c11 -ffp-contract=off -fno-math-errno -pthread
AM_CFLAGS = $(base_cflags) -fvisibility=hidden $(BL_WARNINGS) $(BL_WERROR)

library_sources =
command_sources =
test_support_sources =
test_scripts =
lib_LTLIBRARIES = libborderline.la
noinst_LTLIBRARIES = libinternal.la
bin_PROGRAMS = borderline
noinst_PROGRAMS =
check_PROGRAMS =
check_LIBRARIES = libtestsupport.a
check_SCRIPTS =
EXTRA_PROGRAMS =
TESTS =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = README.md data docs bench scripts debian .clang-format .clang-tidy
ALL_LOCAL =
INSTALL_DATA_HOOKS =
UNINSTALL_HOOKS =
INSTALLCHECKS =

# The tests link this, to reach what the shared library hides.
libinternal_la_SOURCES = $(library_sources)
libinternal_la_LIBADD = libexperiments.la $(BL_LIBS)

libborderline_la_SOURCES =
libborderline_la_LIBADD = libinternal.la
libborderline_la_LDFLAGS = -version-info 1:0:1 -no-undefined -export-symbols-regex '^bl_'

borderline_SOURCES = $(command_sources)
borderline_CPPFLAGS = $(AM_CPPFLAGS) -DBL_DATA_DIR='"$(pkgdatadir)/data"'
borderline_LDADD = libborderline.la -lgmp

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = borderline.pc

test_cppflags = $(AM_CPPFLAGS) -I$(srcdir)/tests -DBL_SOURCE_DIR='"$(srcdir)"'
test_cflags = $(base_cflags) -Wall -Wextra $(BL_WERROR) $(CHECK_CFLAGS)
test_ldadd = libtestsupport.a libinternal.la $(CHECK_LIBS)

TEST_EXTENSIONS = .sh
SH_LOG_COMPILER = bash
AM_TESTS_ENVIRONMENT = export BORDERLINE='$(abs_builddir)/borderline' \
	BORDERLINE_DATA='$(abs_srcdir)/data' SOURCE_DIR='$(abs_srcdir)' BUILD_DIR='$(abs_builddir)';

# The order of folders: a module may include only those before it. scripts/check-includes reads this.
include make/core.mk
include make/linalg/dense.mk
include make/linalg/blas.mk
include make/terms.mk
include make/values.mk
include make/options.mk
include make/points.mk
include make/linalg/exact.mk
include make/linalg/ball.mk
include make/coefficients.mk
include make/local.mk
include make/stability/prove.mk
include make/stability/refute.mk
include make/stability/enclose.mk
include make/stability.mk
include make/check.mk
include make/fit/equation.mk
include make/fit/best.mk
include make/fit/laws.mk
include make/fit.mk
include make/basis/walk.mk
include make/basis/exact.mk
include make/basis/first_order.mk
include make/basis/abm.mk
include make/basis/certified.mk
include make/basis.mk
include make/quotient.mk
include make/ideal.mk
include make/zeros.mk
include make/io/decode.mk
include make/io/print.mk
include make/io/table.mk
include make/io/equations.mk
include make/io/text.mk
include make/io/script.mk
include make/io.mk
include make/interop.mk
include make/operations.mk
include make/io/plot.mk
include make/papers.mk
include make/cli.mk

include make/headers.mk
include make/tests.mk
include make/shells.mk
include make/python.mk
include make/manual.mk

all-local: $(ALL_LOCAL)
install-data-hook: $(INSTALL_DATA_HOOKS)
uninstall-hook: $(UNINSTALL_HOOKS)
installcheck-local: $(INSTALLCHECKS)
