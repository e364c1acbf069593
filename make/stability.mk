library_sources += \
	src/stability/decide.c \
	src/stability/inquiry.c \
	src/stability/radius.c \
	src/stability/report.c \
	src/stability/stability.h \
	src/stability/subsets.c \
	src/stability/verify.c

test_support_sources += \
	tests/stability/attack.c \
	tests/stability/attack.h

check_PROGRAMS += tests/check_stability
TESTS += tests/check_stability
tests_check_stability_SOURCES = \
	tests/stability/test_campaign.c \
	tests/stability/test_cases.c \
	tests/stability/test_subsets.c
tests_check_stability_CPPFLAGS = $(test_cppflags)
tests_check_stability_CFLAGS = $(test_cflags)
tests_check_stability_LDADD = $(test_ldadd)
