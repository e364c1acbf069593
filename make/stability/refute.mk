library_sources += \
	src/stability/refute/descend.c \
	src/stability/refute/evidence.c \
	src/stability/refute/evidence.h \
	src/stability/refute/exact.h \
	src/stability/refute/hunt.c \
	src/stability/refute/hunt.h \
	src/stability/refute/meeting.c \
	src/stability/refute/model.c \
	src/stability/refute/model.h \
	src/stability/refute/orthonormal.c \
	src/stability/refute/probe.c \
	src/stability/refute/refute.c \
	src/stability/refute/refute.h \
	src/stability/refute/round.c \
	src/stability/refute/round.h \
	src/stability/refute/search.h \
	src/stability/refute/shorten.c \
	src/stability/refute/sign.c \
	src/stability/refute/starts.c \
	src/stability/refute/survey.c \
	src/stability/refute/survey.h \
	src/stability/refute/vanishing.c \
	src/stability/refute/working_set.c \
	src/stability/refute/working_set.h

check_PROGRAMS += tests/check_stability_refute
TESTS += tests/check_stability_refute
tests_check_stability_refute_SOURCES = \
	tests/stability/refute/test_large_tables.c \
	tests/stability/refute/test_uneven_tolerances.c \
	tests/stability/refute/test_witness.c
tests_check_stability_refute_CPPFLAGS = $(test_cppflags)
tests_check_stability_refute_CFLAGS = $(test_cflags)
tests_check_stability_refute_LDADD = $(test_ldadd)
