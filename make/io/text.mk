library_sources += \
	src/io/text/algebra.c \
	src/io/text/basis.c \
	src/io/text/brief.c \
	src/io/text/brief.h \
	src/io/text/conditions.c \
	src/io/text/conditions.h \
	src/io/text/equation.c \
	src/io/text/equation.h \
	src/io/text/evaluate.c \
	src/io/text/fit.c \
	src/io/text/headline.c \
	src/io/text/headline.h \
	src/io/text/ideal.c \
	src/io/text/interpolate.c \
	src/io/text/reproduce.c \
	src/io/text/stability.c \
	src/io/text/sweep.c \
	src/io/text/text.h \
	src/io/text/thin.c

check_PROGRAMS += tests/check_io_text
TESTS += tests/check_io_text
tests_check_io_text_SOURCES = \
	tests/io/text/test_stability.c
tests_check_io_text_CPPFLAGS = $(test_cppflags)
tests_check_io_text_CFLAGS = $(test_cflags)
tests_check_io_text_LDADD = $(test_ldadd)
