library_sources += \
	src/fit/best/answer.c \
	src/fit/best/answer.h \
	src/fit/best/best.c \
	src/fit/best/best.h \
	src/fit/best/bound.c \
	src/fit/best/bound.h \
	src/fit/best/certificate.c \
	src/fit/best/chebyshev.c \
	src/fit/best/exactly.c \
	src/fit/best/minimax.c \
	src/fit/best/model.c \
	src/fit/best/model.h \
	src/fit/best/outliers.c \
	src/fit/best/search.h \
	src/fit/best/taubin.c \
	src/fit/best/whiten.c

check_PROGRAMS += tests/check_fit_best
TESTS += tests/check_fit_best
tests_check_fit_best_SOURCES = \
	tests/fit/best/test_brackets.c
tests_check_fit_best_CPPFLAGS = $(test_cppflags)
tests_check_fit_best_CFLAGS = $(test_cflags)
tests_check_fit_best_LDADD = $(test_ldadd)
