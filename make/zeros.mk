library_sources += \
	src/zeros/approximate.c \
	src/zeros/ball_zeros.c \
	src/zeros/boxes.c \
	src/zeros/boxes.h \
	src/zeros/coordinates.c \
	src/zeros/coordinates.h \
	src/zeros/eigenvectors.c \
	src/zeros/exact.c \
	src/zeros/extension.c \
	src/zeros/gauss_newton.c \
	src/zeros/gauss_newton.h \
	src/zeros/guess.h \
	src/zeros/jacobian.c \
	src/zeros/jacobian.h \
	src/zeros/list.c \
	src/zeros/multiple.c \
	src/zeros/null_parts.c \
	src/zeros/null_parts.h \
	src/zeros/paths.c \
	src/zeros/root_parts.c \
	src/zeros/roots.c \
	src/zeros/roots.h \
	src/zeros/routes.h \
	src/zeros/simple.c \
	src/zeros/traces.c \
	src/zeros/traces.h \
	src/zeros/zeros.c \
	src/zeros/zeros.h

check_PROGRAMS += tests/check_zeros
TESTS += tests/check_zeros
tests_check_zeros_SOURCES = \
	tests/zeros/test_approximate.c \
	tests/zeros/test_extension.c \
	tests/zeros/test_routes.c \
	tests/zeros/test_zeros.c
tests_check_zeros_CPPFLAGS = $(test_cppflags)
tests_check_zeros_CFLAGS = $(test_cflags)
tests_check_zeros_LDADD = $(test_ldadd)

test_scripts += \
	tests/zeros/singular.sh

EXTRA_PROGRAMS += bench/roots
CLEANFILES += bench/roots$(EXEEXT)
bench_roots_SOURCES = bench/roots.c bench/comparison.h
bench_roots_LDADD = libinternal.la
