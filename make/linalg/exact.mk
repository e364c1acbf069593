library_sources += \
	src/linalg/exact/check.c \
	src/linalg/exact/exact.h \
	src/linalg/exact/integer_solve.c \
	src/linalg/exact/integer_solve.h \
	src/linalg/exact/modular.c \
	src/linalg/exact/modular.h \
	src/linalg/exact/modular_product.c \
	src/linalg/exact/modular_product.h \
	src/linalg/exact/padic.h \
	src/linalg/exact/padic_lift.c \
	src/linalg/exact/padic_matrix.c \
	src/linalg/exact/rank.c \
	src/linalg/exact/solve.c \
	src/linalg/exact/solve_fraction_free.c \
	src/linalg/exact/solve_lifting.c

check_PROGRAMS += tests/check_linalg_exact
TESTS += tests/check_linalg_exact
tests_check_linalg_exact_SOURCES = \
	tests/linalg/exact/test_modular.c \
	tests/linalg/exact/test_solve.c
tests_check_linalg_exact_CPPFLAGS = $(test_cppflags)
tests_check_linalg_exact_CFLAGS = $(test_cflags)
tests_check_linalg_exact_LDADD = $(test_ldadd)

EXTRA_PROGRAMS += bench/solvers bench/kernels
bench_solvers_SOURCES = bench/solvers.c bench/comparison.h
bench_solvers_LDADD = libinternal.la
bench_kernels_SOURCES = bench/kernels.c bench/comparison.h
bench_kernels_LDADD = libinternal.la
