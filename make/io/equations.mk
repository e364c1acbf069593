library_sources += \
	src/io/equations/expand.c \
	src/io/equations/expand.h \
	src/io/equations/infer.c \
	src/io/equations/parse.c \
	src/io/equations/read.c \
	src/io/equations/reader.h \
	src/io/equations/resolve.c \
	src/io/equations/scan.c \
	src/io/equations/separate.c \
	src/io/equations/titles.c \
	src/io/equations/tokens.c

check_PROGRAMS += tests/check_io_equations
TESTS += tests/check_io_equations
tests_check_io_equations_SOURCES = \
	tests/io/equations/test_equations.c
tests_check_io_equations_CPPFLAGS = $(test_cppflags)
tests_check_io_equations_CFLAGS = $(test_cflags)
tests_check_io_equations_LDADD = $(test_ldadd)
