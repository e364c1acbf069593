library_sources += \
	src/points/condition_values.c \
	src/points/conditions.c \
	src/points/conditions.h \
	src/points/evaluate_terms.c \
	src/points/grid.c \
	src/points/grid.h \
	src/points/mirrors.c \
	src/points/mirrors.h \
	src/points/moments.c \
	src/points/moments.h \
	src/points/neighbours.c \
	src/points/neighbours.h \
	src/points/overlaps.c \
	src/points/points.c \
	src/points/points.h \
	src/points/power_sums.c \
	src/points/power_sums.h \
	src/points/power_sums_modular.c \
	src/points/range.c \
	src/points/range.h \
	src/points/repeats.c \
	src/points/saved_tolerance.c \
	src/points/saved_tolerance.h \
	src/points/thin.c \
	src/points/tolerance.c \
	src/points/tolerance.h

check_PROGRAMS += tests/check_points
TESTS += tests/check_points
tests_check_points_SOURCES = \
	tests/points/test_moments.c \
	tests/points/test_repeats.c \
	tests/points/test_thin.c
tests_check_points_CPPFLAGS = $(test_cppflags)
tests_check_points_CFLAGS = $(test_cflags)
tests_check_points_LDADD = $(test_ldadd)
