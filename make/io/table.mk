library_sources += \
	src/io/table/body.c \
	src/io/table/cells.c \
	src/io/table/cells.h \
	src/io/table/columns.c \
	src/io/table/data_columns.c \
	src/io/table/data_columns.h \
	src/io/table/form_tools.c \
	src/io/table/forms.c \
	src/io/table/forms.h \
	src/io/table/header.c \
	src/io/table/latex.c \
	src/io/table/layout.c \
	src/io/table/left_out.c \
	src/io/table/left_out.h \
	src/io/table/lists.c \
	src/io/table/names.c \
	src/io/table/numerals.c \
	src/io/table/numerals.h \
	src/io/table/pasted.c \
	src/io/table/ply.c \
	src/io/table/read.c \
	src/io/table/separator.c \
	src/io/table/table.h \
	src/io/table/tags.c

check_PROGRAMS += tests/check_io_table
TESTS += tests/check_io_table
tests_check_io_table_SOURCES = \
	tests/io/table/test_table.c
tests_check_io_table_CPPFLAGS = $(test_cppflags)
tests_check_io_table_CFLAGS = $(test_cflags)
tests_check_io_table_LDADD = $(test_ldadd)
