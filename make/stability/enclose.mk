library_sources += \
	src/stability/enclose/enclose.c \
	src/stability/enclose/enclose.h \
	src/stability/enclose/expand.c \
	src/stability/enclose/expansion.h \
	src/stability/enclose/signs.c

check_PROGRAMS += tests/check_stability_enclose
TESTS += tests/check_stability_enclose
tests_check_stability_enclose_SOURCES = \
	tests/stability/enclose/test_enclose.c
tests_check_stability_enclose_CPPFLAGS = $(test_cppflags)
tests_check_stability_enclose_CFLAGS = $(test_cflags)
tests_check_stability_enclose_LDADD = $(test_ldadd)
