library_sources += \
	src/basis/certified/certified.h \
	src/basis/certified/complete.c \
	src/basis/certified/degree.c \
	src/basis/certified/judge.c \
	src/basis/certified/judge.h \
	src/basis/certified/rule.c

check_PROGRAMS += tests/check_basis_certified
TESTS += tests/check_basis_certified
tests_check_basis_certified_SOURCES = \
	tests/basis/certified/test_certified.c \
	tests/basis/certified/test_complete.c
tests_check_basis_certified_CPPFLAGS = $(test_cppflags)
tests_check_basis_certified_CFLAGS = $(test_cflags)
tests_check_basis_certified_LDADD = $(test_ldadd)
