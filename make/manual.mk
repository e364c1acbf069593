dist_man_MANS = docs/borderline.1

# The examples see the public headers alone.
example_cppflags = -I$(srcdir)/include
example_ldadd = libborderline.la -lgmp

check_PROGRAMS += examples/c/conic examples/c/flint examples/c/solve examples/c/stable
examples_c_conic_CPPFLAGS = $(example_cppflags)
examples_c_conic_LDADD = $(example_ldadd)
examples_c_flint_CPPFLAGS = $(example_cppflags)
examples_c_flint_LDADD = $(example_ldadd) $(BL_LIBS)
examples_c_solve_CPPFLAGS = $(example_cppflags)
examples_c_solve_LDADD = $(example_ldadd)
examples_c_stable_CPPFLAGS = $(example_cppflags)
examples_c_stable_LDADD = $(example_ldadd)

manual_tests = \
	tests/manual/includes.sh \
	tests/manual/parallel.sh \
	tests/manual/reference.sh \
	tests/manual/sessions.sh
TESTS += $(manual_tests)
# Not the folder examples as a whole: that would bring in what has been built there.
EXTRA_DIST += \
	$(manual_tests) \
	examples/bore-later.csv \
	examples/bore.csv \
	examples/one-outlier.csv \
	examples/tank.csv \
	examples/exact \
	examples/shells \
	tests/manual/installed.sh \
	tests/manual/sessions.py

manual_environment = BORDERLINE='$(bindir)/borderline' SOURCE_DIR='$(abs_srcdir)'

INSTALLCHECKS += installcheck-manual
installcheck-manual:
	$(manual_environment) CC='$(CC)' PKG_CONFIG='$(PKG_CONFIG)' \
		bash $(srcdir)/tests/manual/installed.sh '$(pkgconfigdir)' '$(man1dir)'

if WITH_SINGULAR
INSTALLCHECKS += installcheck-readme-singular
installcheck-readme-singular:
	$(manual_environment) SINGULARPATH='$(datadir)/singular/LIB' \
		python3 -B $(srcdir)/tests/manual/sessions.py singular '$(SINGULAR)' $(srcdir)/README.md
endif
