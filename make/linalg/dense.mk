library_sources += \
	src/linalg/dense/bfgs.c \
	src/linalg/dense/bfgs.h \
	src/linalg/dense/cholesky.c \
	src/linalg/dense/dense.h \
	src/linalg/dense/logarithm.c \
	src/linalg/dense/lu.c \
	src/linalg/dense/product.c \
	src/linalg/dense/vectors.c

check_PROGRAMS += tests/check_linalg_dense
TESTS += tests/check_linalg_dense
tests_check_linalg_dense_SOURCES = \
	tests/linalg/dense/test_dense.c
tests_check_linalg_dense_CPPFLAGS = $(test_cppflags)
tests_check_linalg_dense_CFLAGS = $(test_cflags)
tests_check_linalg_dense_LDADD = $(test_ldadd)
