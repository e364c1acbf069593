library_sources += \
	src/interop/interop.h \
	src/interop/points.c \
	src/interop/results.c \
	src/interop/shortest.c

check_PROGRAMS += tests/check_interop
TESTS += tests/check_interop
tests_check_interop_SOURCES = \
	tests/interop/test_interop.c
tests_check_interop_CPPFLAGS = $(test_cppflags)
tests_check_interop_CFLAGS = $(test_cflags)
tests_check_interop_LDADD = $(test_ldadd)
