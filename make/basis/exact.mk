library_sources += \
	src/basis/exact/border_basis.c \
	src/basis/exact/border_basis.h \
	src/basis/exact/describe.c \
	src/basis/exact/elimination.c \
	src/basis/exact/elimination.h \
	src/basis/exact/exact.h \
	src/basis/exact/grid.c \
	src/basis/exact/grid.h \
	src/basis/exact/hermite.c \
	src/basis/exact/hermite.h \
	src/basis/exact/interpolate.c \
	src/basis/exact/projective.c \
	src/basis/exact/rule.c \
	src/basis/exact/term_chains.c \
	src/basis/exact/term_chains.h \
	src/basis/exact/term_system.c \
	src/basis/exact/term_system.h \
	src/basis/exact/term_system_enclose.c \
	src/basis/exact/term_system_split.c \
	src/basis/exact/walk_basis.c \
	src/basis/exact/walk_basis.h

test_support_sources += \
	tests/basis/exact/plain_exact.c \
	tests/basis/exact/plain_exact.h

check_PROGRAMS += tests/check_basis_exact
TESTS += tests/check_basis_exact
tests_check_basis_exact_SOURCES = \
	tests/basis/exact/test_border_basis.c \
	tests/basis/exact/test_conditions.c \
	tests/basis/exact/test_exact.c \
	tests/basis/exact/test_interpolate.c
tests_check_basis_exact_CPPFLAGS = $(test_cppflags)
tests_check_basis_exact_CFLAGS = $(test_cflags)
tests_check_basis_exact_LDADD = $(test_ldadd)

test_scripts += \
	tests/basis/exact/columns.sh \
	tests/basis/exact/peers.sh \
	tests/basis/exact/singular.sh

EXTRA_DIST += tests/basis/exact/peers.py
