library_sources += \
	src/check/check.c \
	src/check/check.h \
	src/check/claim.c \
	src/check/cones.c \
	src/check/definite.c \
	src/check/dominance.c \
	src/check/envelope.c \
	src/check/fit.c \
	src/check/intervals.c \
	src/check/quadratic.c \
	src/check/range.c \
	src/check/read.c \
	src/check/signs.c \
	src/check/tail.c \
	src/check/taylor.c \
	src/check/witness.c \
	src/check/zone.c \
	src/check/zone.h

check_PROGRAMS += tests/check_check
TESTS += tests/check_check
tests_check_check_SOURCES = \
	tests/check/test_check.c
tests_check_check_CPPFLAGS = $(test_cppflags)
tests_check_check_CFLAGS = $(test_cflags)
tests_check_check_LDADD = $(test_ldadd)
EXTRA_DIST += tests/check/nearly-singular.json
