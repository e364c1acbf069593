library_sources += \
	src/basis/abm/abm.h \
	src/basis/abm/centre.c \
	src/basis/abm/centre.h \
	src/basis/abm/eigenvalue.c \
	src/basis/abm/eigenvalue.h \
	src/basis/abm/entries.c \
	src/basis/abm/exact.c \
	src/basis/abm/intervals.c \
	src/basis/abm/intervals.h \
	src/basis/abm/pencil.c \
	src/basis/abm/pencil.h \
	src/basis/abm/polynomial.c \
	src/basis/abm/polynomial.h \
	src/basis/abm/rule.c \
	src/basis/abm/sweep.c

test_support_sources += \
	tests/basis/abm/reference.c \
	tests/basis/abm/reference.h

check_PROGRAMS += tests/check_basis_abm
TESTS += tests/check_basis_abm
tests_check_basis_abm_SOURCES = \
	tests/basis/abm/test_examples.c \
	tests/basis/abm/test_sweep.c \
	tests/basis/abm/test_theorems.c
tests_check_basis_abm_CPPFLAGS = $(test_cppflags)
tests_check_basis_abm_CFLAGS = $(test_cflags)
tests_check_basis_abm_LDADD = $(test_ldadd)
