library_sources += \
	src/fit/fit.c \
	src/fit/fit.h \
	src/fit/ladder.c

test_support_sources += \
	tests/fit/fits.c \
	tests/fit/fits.h

check_PROGRAMS += tests/check_fit
TESTS += tests/check_fit
tests_check_fit_SOURCES = \
	tests/fit/test_forms.c
tests_check_fit_CPPFLAGS = $(test_cppflags)
tests_check_fit_CFLAGS = $(test_cflags)
tests_check_fit_LDADD = $(test_ldadd)
