library_sources += \
	src/options/configure.c \
	src/options/convert.c \
	src/options/entry.c \
	src/options/entry.h \
	src/options/options.c \
	src/options/options.h \
	src/options/rows.c \
	src/options/table.c

check_PROGRAMS += tests/check_options
TESTS += tests/check_options
tests_check_options_SOURCES = \
	tests/options/test_options.c
tests_check_options_CPPFLAGS = $(test_cppflags)
tests_check_options_CFLAGS = $(test_cflags)
tests_check_options_LDADD = $(test_ldadd)
