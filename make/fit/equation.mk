library_sources += \
	src/fit/equation/cloud.c \
	src/fit/equation/cloud.h \
	src/fit/equation/digits.c \
	src/fit/equation/digits.h \
	src/fit/equation/distance.c \
	src/fit/equation/distance.h \
	src/fit/equation/equation.c \
	src/fit/equation/equation.h \
	src/fit/equation/form.c \
	src/fit/equation/form.h \
	src/fit/equation/monomials.c \
	src/fit/equation/monomials.h \
	src/fit/equation/shorten.c \
	src/fit/equation/shorten.h \
	src/fit/equation/space.c \
	src/fit/equation/space.h \
	src/fit/equation/support.c \
	src/fit/equation/support.h \
	src/fit/equation/surface.c \
	src/fit/equation/surface.h \
	src/fit/equation/vectors.c \
	src/fit/equation/vectors.h

check_PROGRAMS += tests/check_fit_equation
TESTS += tests/check_fit_equation
tests_check_fit_equation_SOURCES = \
	tests/fit/equation/test_distances.c
tests_check_fit_equation_CPPFLAGS = $(test_cppflags)
tests_check_fit_equation_CFLAGS = $(test_cflags)
tests_check_fit_equation_LDADD = $(test_ldadd)
