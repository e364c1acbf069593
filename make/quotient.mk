library_sources += \
	src/quotient/commutators.c \
	src/quotient/division.c \
	src/quotient/factor_ring.c \
	src/quotient/factor_ring.h \
	src/quotient/finite_zeros.c \
	src/quotient/prebasis.c \
	src/quotient/quotient.h \
	src/quotient/variety.c

test_support_sources += \
	tests/quotient/systems.c \
	tests/quotient/systems.h

check_PROGRAMS += tests/check_quotient
TESTS += tests/check_quotient
tests_check_quotient_SOURCES = \
	tests/quotient/test_operations.c \
	tests/quotient/test_prime_fields.c
tests_check_quotient_CPPFLAGS = $(test_cppflags)
tests_check_quotient_CFLAGS = $(test_cflags)
tests_check_quotient_LDADD = $(test_ldadd)
