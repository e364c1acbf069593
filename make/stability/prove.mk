library_sources += \
	src/stability/prove/branches.c \
	src/stability/prove/branches.h \
	src/stability/prove/certificate.c \
	src/stability/prove/cone.h \
	src/stability/prove/cone_examine.c \
	src/stability/prove/cone_split.c \
	src/stability/prove/cones.c \
	src/stability/prove/dominance.c \
	src/stability/prove/envelope.c \
	src/stability/prove/envelope.h \
	src/stability/prove/exchange.c \
	src/stability/prove/exchange.h \
	src/stability/prove/game.c \
	src/stability/prove/game.h \
	src/stability/prove/intervals.c \
	src/stability/prove/json.c \
	src/stability/prove/json.h \
	src/stability/prove/multipliers.c \
	src/stability/prove/multipliers.h \
	src/stability/prove/objective.c \
	src/stability/prove/objective.h \
	src/stability/prove/prove.h \
	src/stability/prove/prover.c \
	src/stability/prove/quadratic.c \
	src/stability/prove/quadratic.h \
	src/stability/prove/sample.c \
	src/stability/prove/sample.h \
	src/stability/prove/signs.c \
	src/stability/prove/tests.h \
	src/stability/prove/tuning.c

test_support_sources += \
	tests/stability/prove/claims.c \
	tests/stability/prove/claims.h

check_PROGRAMS += tests/check_stability_prove
TESTS += tests/check_stability_prove
tests_check_stability_prove_SOURCES = \
	tests/stability/prove/test_campaigns.c \
	tests/stability/prove/test_edges.c \
	tests/stability/prove/test_radii.c \
	tests/stability/prove/test_soundness.c
tests_check_stability_prove_CPPFLAGS = $(test_cppflags)
tests_check_stability_prove_CFLAGS = $(test_cflags)
tests_check_stability_prove_LDADD = $(test_ldadd)
