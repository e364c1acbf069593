library_sources += \
	src/local/claim.h \
	src/local/local.h \
	src/local/powers.c \
	src/local/powers.h \
	src/local/range.c \
	src/local/range.h \
	src/local/taylor.c \
	src/local/taylor.h \
	src/local/taylor_balls.c \
	src/local/taylor_doubles.c \
	src/local/taylor_export.c \
	src/local/witness.c \
	src/local/witness.h

check_PROGRAMS += tests/check_local
TESTS += tests/check_local
tests_check_local_SOURCES = \
	tests/local/test_bounds.c
tests_check_local_CPPFLAGS = $(test_cppflags)
tests_check_local_CFLAGS = $(test_cflags)
tests_check_local_LDADD = $(test_ldadd)
