library_sources += \
	src/io/script/cocoa.c \
	src/io/script/expression.c \
	src/io/script/gap.c \
	src/io/script/gp.c \
	src/io/script/latex.c \
	src/io/script/latex_text.c \
	src/io/script/macaulay2.c \
	src/io/script/names.c \
	src/io/script/native.c \
	src/io/script/plain.c \
	src/io/script/reserved/gp.inc \
	src/io/script/reserved/macaulay2.inc \
	src/io/script/reserved/singular.inc \
	src/io/script/script.c \
	src/io/script/script.h \
	src/io/script/singular.c \
	src/io/script/spelling.c

check_PROGRAMS += tests/check_io_script
TESTS += tests/check_io_script
tests_check_io_script_SOURCES = \
	tests/io/script/test_scripts.c
tests_check_io_script_CPPFLAGS = $(test_cppflags)
tests_check_io_script_CFLAGS = $(test_cflags)
tests_check_io_script_LDADD = $(test_ldadd)
