library_sources += \
	src/basis/walk/gauge.c \
	src/basis/walk/gauge.h \
	src/basis/walk/walk.c \
	src/basis/walk/walk.h

check_PROGRAMS += tests/check_basis_walk
TESTS += tests/check_basis_walk
tests_check_basis_walk_SOURCES = \
	tests/basis/walk/test_digits.c
tests_check_basis_walk_CPPFLAGS = $(test_cppflags)
tests_check_basis_walk_CFLAGS = $(test_cflags)
tests_check_basis_walk_LDADD = $(test_ldadd)
