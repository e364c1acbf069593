library_sources += \
	src/io/equations/calls.c \
	src/io/equations/declare.c \
	src/io/equations/equations.h \
	src/io/equations/expand.c \
	src/io/equations/expand.h \
	src/io/equations/headers.c \
	src/io/equations/infer.c \
	src/io/equations/lines.c \
	src/io/equations/parse.c \
	src/io/equations/printed.c \
	src/io/equations/radicals.c \
	src/io/equations/radicals.h \
	src/io/equations/read.c \
	src/io/equations/reader.h \
	src/io/equations/resolve.c \
	src/io/equations/rings.c \
	src/io/equations/scan.c \
	src/io/equations/separate.c \
	src/io/equations/separator.h \
	src/io/equations/session.c \
	src/io/equations/titles.c \
	src/io/equations/tokens.c \
	src/io/equations/variables.c

check_PROGRAMS += tests/check_io_equations
TESTS += tests/check_io_equations
tests_check_io_equations_SOURCES = \
	tests/io/equations/test_equations.c \
	tests/io/equations/test_printed.c \
	tests/io/equations/test_programs.c
tests_check_io_equations_CPPFLAGS = $(test_cppflags)
tests_check_io_equations_CFLAGS = $(test_cflags)
tests_check_io_equations_LDADD = $(test_ldadd)
