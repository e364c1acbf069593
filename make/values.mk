library_sources += \
	src/values/containers.c \
	src/values/layout.h \
	src/values/numbers.c \
	src/values/queries.c \
	src/values/quotient.c \
	src/values/quotient.h \
	src/values/residues.c \
	src/values/result.c \
	src/values/result.h \
	src/values/split.c \
	src/values/term_lists.c \
	src/values/value.c \
	src/values/value.h \
	src/values/values.h \
	src/values/variables.c

check_PROGRAMS += tests/check_values
TESTS += tests/check_values
tests_check_values_SOURCES = \
	tests/values/test_split.c
tests_check_values_CPPFLAGS = $(test_cppflags)
tests_check_values_CFLAGS = $(test_cflags)
tests_check_values_LDADD = $(test_ldadd)
