library_sources += \
	src/core/buffer.c \
	src/core/buffer.h \
	src/core/compat.h \
	src/core/context.c \
	src/core/context.h \
	src/core/core.h \
	src/core/limits.c \
	src/core/memory.c \
	src/core/memory.h \
	src/core/messages.c \
	src/core/number.h \
	src/core/number_parse.c \
	src/core/number_print.c \
	src/core/number_round.c \
	src/core/parallel.c \
	src/core/pool.c \
	src/core/pool.h \
	src/core/primes.c \
	src/core/primes.h \
	src/core/random.h \
	src/core/ranking.c \
	src/core/ranking.h \
	src/core/rationals.c \
	src/core/rationals.h

check_PROGRAMS += tests/check_core
TESTS += tests/check_core
tests_check_core_SOURCES = \
	tests/core/test_choices.c \
	tests/core/test_decimals.c \
	tests/core/test_numbers.c \
	tests/core/test_parallel.c \
	tests/core/test_pool.c
tests_check_core_CPPFLAGS = $(test_cppflags)
tests_check_core_CFLAGS = $(test_cflags)
tests_check_core_LDADD = $(test_ldadd)
