library_sources += \
	src/coefficients/arithmetic.h \
	src/coefficients/balls.c \
	src/coefficients/coefficients.h \
	src/coefficients/column.c \
	src/coefficients/column.h \
	src/coefficients/double_products.c \
	src/coefficients/double_solve.c \
	src/coefficients/doubles.c \
	src/coefficients/doubles.h \
	src/coefficients/elements.c \
	src/coefficients/kernels.h \
	src/coefficients/rationals.c \
	src/coefficients/remainders.c \
	src/coefficients/remainders.h \
	src/coefficients/solve.c \
	src/coefficients/vectors.c

check_PROGRAMS += tests/check_coefficients
TESTS += tests/check_coefficients
tests_check_coefficients_SOURCES = \
	tests/coefficients/test_arithmetic.c
tests_check_coefficients_CPPFLAGS = $(test_cppflags)
tests_check_coefficients_CFLAGS = $(test_cflags)
tests_check_coefficients_LDADD = $(test_ldadd)
