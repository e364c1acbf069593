# What the tests of all modules share, and the replay of the fuzzers' inputs.
libtestsupport_a_SOURCES = \
	$(test_support_sources) \
	tests/support/fixture.c \
	tests/support/fixture.h \
	tests/support/main.c \
	tests/support/test.h
libtestsupport_a_CPPFLAGS = $(test_cppflags)
libtestsupport_a_CFLAGS = $(test_cflags)

TESTS += $(test_scripts)
EXTRA_DIST += $(test_scripts) tests/support/command.sh tests/stored

check_PROGRAMS += tests/check_fuzz
TESTS += tests/check_fuzz
tests_check_fuzz_SOURCES = \
	tests/fuzz/targets.c \
	tests/fuzz/targets.h \
	tests/fuzz/test_corpus.c
tests_check_fuzz_CPPFLAGS = $(test_cppflags)
tests_check_fuzz_CFLAGS = $(test_cflags)
tests_check_fuzz_LDADD = $(test_ldadd)
EXTRA_DIST += tests/fuzz/corpus tests/fuzz/entry.c

check_DATA = tests/locale/tr_TR.ISO-8859-9/LC_NUMERIC
tests/locale/tr_TR.ISO-8859-9/LC_NUMERIC:
	$(AM_V_GEN)$(MKDIR_P) tests/locale && localedef -i tr_TR -f ISO-8859-9 $(@D)
clean-local:
	rm -rf tests/locale
