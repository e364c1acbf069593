library_sources += \
	src/linalg/ball/ball.h \
	src/linalg/ball/eigenpair.c \
	src/linalg/ball/verified_lu.c

check_PROGRAMS += tests/check_linalg_ball
TESTS += tests/check_linalg_ball
tests_check_linalg_ball_SOURCES = \
	tests/linalg/ball/test_eigenpair.c
tests_check_linalg_ball_CPPFLAGS = $(test_cppflags)
tests_check_linalg_ball_CFLAGS = $(test_cflags)
tests_check_linalg_ball_LDADD = $(test_ldadd)
