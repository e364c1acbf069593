library_sources += \
	src/coefficients/arithmetic.h \
	src/coefficients/balls.c \
	src/coefficients/column.c \
	src/coefficients/column.h \
	src/coefficients/double_products.c \
	src/coefficients/double_solve.c \
	src/coefficients/doubles.c \
	src/coefficients/doubles.h \
	src/coefficients/kernels.h \
	src/coefficients/rationals.c \
	src/coefficients/ring.c \
	src/coefficients/ring.h \
	src/coefficients/ring_integers.c \
	src/coefficients/ring_polynomials.c \
	src/coefficients/vectors.c

check_PROGRAMS += tests/check_coefficients
TESTS += tests/check_coefficients
tests_check_coefficients_SOURCES = \
	tests/coefficients/test_arithmetic.c
tests_check_coefficients_CPPFLAGS = $(test_cppflags)
tests_check_coefficients_CFLAGS = $(test_cflags)
tests_check_coefficients_LDADD = $(test_ldadd)
