EXTRA_DIST += tests/linalg/blas/standalone_faulty_blas.c

library_sources += \
	src/linalg/blas/blas.c \
	src/linalg/blas/blas.h \
	src/linalg/blas/exact_product.c \
	src/linalg/blas/plain.c \
	src/linalg/blas/plain.h

check_PROGRAMS += tests/check_linalg_blas
TESTS += tests/check_linalg_blas
tests_check_linalg_blas_SOURCES = \
	tests/linalg/blas/test_blas.c
tests_check_linalg_blas_CPPFLAGS = $(test_cppflags)
tests_check_linalg_blas_CFLAGS = $(test_cflags)
tests_check_linalg_blas_LDADD = $(test_ldadd)

test_scripts += \
	tests/linalg/blas/libraries.sh
