library_sources += \
	src/zeros/ball_zeros.c \
	src/zeros/power_sums.c \
	src/zeros/power_sums.h \
	src/zeros/root_parts.c \
	src/zeros/roots.c \
	src/zeros/roots.h \
	src/zeros/traces.c \
	src/zeros/traces.h \
	src/zeros/zeros.c \
	src/zeros/zeros.h

check_PROGRAMS += tests/check_zeros
TESTS += tests/check_zeros
tests_check_zeros_SOURCES = \
	tests/zeros/test_zeros.c
tests_check_zeros_CPPFLAGS = $(test_cppflags)
tests_check_zeros_CFLAGS = $(test_cflags)
tests_check_zeros_LDADD = $(test_ldadd)

test_scripts += \
	tests/zeros/singular.sh
