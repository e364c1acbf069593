library_sources += \
	src/terms/order_ideal.c \
	src/terms/ordering.c \
	src/terms/ordering.h \
	src/terms/ordering_text.c \
	src/terms/term.c \
	src/terms/term.h \
	src/terms/term_text.c \
	src/terms/terms.c \
	src/terms/terms.h \
	src/terms/tree.c \
	src/terms/tree.h

check_PROGRAMS += tests/check_terms
TESTS += tests/check_terms
tests_check_terms_SOURCES = \
	tests/terms/test_ordering.c \
	tests/terms/test_terms.c
tests_check_terms_CPPFLAGS = $(test_cppflags)
tests_check_terms_CFLAGS = $(test_cflags)
tests_check_terms_LDADD = $(test_ldadd)
