library_sources += \
	src/operations/exact_ideal.c \
	src/operations/exact_ideal.h \
	src/operations/fit.c \
	src/operations/read_system.c \
	src/operations/systems.c \
	src/operations/table.c

test_support_sources += \
	tests/operations/calls.c \
	tests/operations/calls.h

check_PROGRAMS += tests/check_operations
TESTS += tests/check_operations
tests_check_operations_SOURCES = \
	tests/operations/test_cancel.c \
	tests/operations/test_entry.c \
	tests/operations/test_locale.c \
	tests/operations/test_stored.c \
	tests/operations/test_threads.c
tests_check_operations_CPPFLAGS = $(test_cppflags)
tests_check_operations_CFLAGS = $(test_cflags)
tests_check_operations_LDADD = $(test_ldadd)
