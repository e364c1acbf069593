library_sources += \
	src/basis/basis.c \
	src/basis/evaluate.c \
	src/basis/saved.c \
	src/basis/saved.h

check_PROGRAMS += tests/check_basis
TESTS += tests/check_basis
tests_check_basis_SOURCES = \
	tests/basis/test_evaluate.c
tests_check_basis_CPPFLAGS = $(test_cppflags)
tests_check_basis_CFLAGS = $(test_cflags)
tests_check_basis_LDADD = $(test_ldadd)
