library_sources += \
	src/ideal/approximate.c \
	src/ideal/approximate.h \
	src/ideal/approximate_rank.c \
	src/ideal/approximate_rank.h \
	src/ideal/approximate_span.c \
	src/ideal/approximate_span.h \
	src/ideal/count.c \
	src/ideal/dimension.c \
	src/ideal/elimination.c \
	src/ideal/elimination.h \
	src/ideal/equations.c \
	src/ideal/equations.h \
	src/ideal/failures.c \
	src/ideal/forms.c \
	src/ideal/forms.h \
	src/ideal/groebner.c \
	src/ideal/groebner.h \
	src/ideal/ideal.c \
	src/ideal/ideal.h \
	src/ideal/plan.c \
	src/ideal/plan.h \
	src/ideal/presentation.c \
	src/ideal/replay.c \
	src/ideal/residues.c \
	src/ideal/residues.h \
	src/ideal/row.c \
	src/ideal/row.h \
	src/ideal/row_combine.c \
	src/ideal/span.c \
	src/ideal/span.h \
	src/ideal/specialise.c \
	src/ideal/transform.c \
	src/ideal/universe.c \
	src/ideal/universe.h

test_support_sources += \
	tests/ideal/solving.c \
	tests/ideal/solving.h

check_PROGRAMS += tests/check_ideal
TESTS += tests/check_ideal
tests_check_ideal_SOURCES = \
	tests/ideal/test_approximate.c \
	tests/ideal/test_examples.c \
	tests/ideal/test_faults.c \
	tests/ideal/test_long_coefficients.c \
	tests/ideal/test_parameter.c \
	tests/ideal/test_unlucky.c
tests_check_ideal_CPPFLAGS = $(test_cppflags)
tests_check_ideal_CFLAGS = $(test_cflags)
tests_check_ideal_LDADD = $(test_ldadd)

test_scripts += \
	tests/ideal/singular.sh

EXTRA_PROGRAMS += bench/subspaces
CLEANFILES += bench/subspaces$(EXEEXT)
bench_subspaces_SOURCES = bench/subspaces.c bench/comparison.h
bench_subspaces_LDADD = libinternal.la
