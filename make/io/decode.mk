library_sources += \
	src/io/decode/decode.c \
	src/io/decode/decode.h \
	src/io/decode/text.c \
	src/io/decode/text.h

check_PROGRAMS += tests/check_io_decode
TESTS += tests/check_io_decode
tests_check_io_decode_SOURCES = \
	tests/io/decode/test_decode.c
tests_check_io_decode_CPPFLAGS = $(test_cppflags)
tests_check_io_decode_CFLAGS = $(test_cflags)
tests_check_io_decode_LDADD = $(test_ldadd)
