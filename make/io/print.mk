library_sources += \
	src/io/print/accuracy.c \
	src/io/print/long_numbers.c \
	src/io/print/long_numbers.h \
	src/io/print/print.h \
	src/io/print/printer.c \
	src/io/print/printer.h

check_PROGRAMS += tests/check_io_print
TESTS += tests/check_io_print
tests_check_io_print_SOURCES = \
	tests/io/print/test_formats.c \
	tests/io/print/test_long_numbers.c
tests_check_io_print_CPPFLAGS = $(test_cppflags)
tests_check_io_print_CFLAGS = $(test_cflags)
tests_check_io_print_LDADD = $(test_ldadd)
