library_sources += \
	src/basis/first_order/chebyshev.c \
	src/basis/first_order/chebyshev.h \
	src/basis/first_order/error_system.c \
	src/basis/first_order/error_system.h \
	src/basis/first_order/first_order.c \
	src/basis/first_order/first_order.h \
	src/basis/first_order/fitter.c \
	src/basis/first_order/fitter.h \
	src/basis/first_order/least_error.c \
	src/basis/first_order/least_error.h \
	src/basis/first_order/least_squares.c \
	src/basis/first_order/least_squares.h \
	src/basis/first_order/moment_fit.c \
	src/basis/first_order/moment_fit.h \
	src/basis/first_order/rejected_terms.c \
	src/basis/first_order/rejected_terms.h \
	src/basis/first_order/report.c \
	src/basis/first_order/report.h \
	src/basis/first_order/rule_nbm.c \
	src/basis/first_order/rule_soi.c

test_support_sources += \
	tests/basis/first_order/reference.c \
	tests/basis/first_order/reference.h

check_PROGRAMS += tests/check_basis_first_order
TESTS += tests/check_basis_first_order
tests_check_basis_first_order_SOURCES = \
	tests/basis/first_order/test_examples.c \
	tests/basis/first_order/test_properties.c
tests_check_basis_first_order_CPPFLAGS = $(test_cppflags)
tests_check_basis_first_order_CFLAGS = $(test_cflags)
tests_check_basis_first_order_LDADD = $(test_ldadd)
