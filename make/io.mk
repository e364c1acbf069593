library_sources += \
	src/io/io.h \
	src/io/read_result.c \
	src/io/save.c \
	src/io/write.c \
	src/io/write_json.c

check_PROGRAMS += tests/check_io
TESTS += tests/check_io
tests_check_io_SOURCES = \
	tests/io/test_read_result.c \
	tests/io/test_save.c
tests_check_io_CPPFLAGS = $(test_cppflags)
tests_check_io_CFLAGS = $(test_cflags)
tests_check_io_LDADD = $(test_ldadd)
