library_sources += \
	src/fit/laws/hunt.c \
	src/fit/laws/hunt.h \
	src/fit/laws/laws.c \
	src/fit/laws/laws.h \
	src/fit/laws/near_miss.c \
	src/fit/laws/screen.c \
	src/fit/laws/screen.h \
	src/fit/laws/sieve.c \
	src/fit/laws/sieve.h \
	src/fit/laws/simplest.c \
	src/fit/laws/system.c \
	src/fit/laws/system.h

check_PROGRAMS += tests/check_fit_laws
TESTS += tests/check_fit_laws
tests_check_fit_laws_SOURCES = \
	tests/fit/laws/test_laws.c
tests_check_fit_laws_CPPFLAGS = $(test_cppflags)
tests_check_fit_laws_CFLAGS = $(test_cflags)
tests_check_fit_laws_LDADD = $(test_ldadd)
