library_sources += \
	src/basis/basis.c \
	src/basis/distances.c \
	src/basis/distances.h \
	src/basis/equations.c \
	src/basis/equations.h \
	src/basis/evaluate.c \
	src/basis/evaluate_modular.c \
	src/basis/methods.c \
	src/basis/methods.h \
	src/basis/near_miss.c \
	src/basis/near_miss.h \
	src/basis/saved.c \
	src/basis/saved.h

EXTRA_DIST += tests/basis/cases

check_PROGRAMS += tests/check_basis
TESTS += tests/check_basis
tests_check_basis_SOURCES = \
	tests/basis/test_distances.c \
	tests/basis/test_equations.c \
	tests/basis/test_evaluate.c
tests_check_basis_CPPFLAGS = $(test_cppflags)
tests_check_basis_CFLAGS = $(test_cflags)
tests_check_basis_LDADD = $(test_ldadd)

# A method in one file, src/basis/rule_NAME.c, is built without being listed.
unlisted_rules = $(filter-out $(library_sources), \
	$(patsubst $(srcdir)/%,%,$(wildcard $(srcdir)/src/basis/rule_*.c)))
unlisted_objects = $(unlisted_rules:.c=.lo)
libinternal_la_LIBADD += $(unlisted_objects)
EXTRA_libinternal_la_DEPENDENCIES = $(unlisted_objects)
EXTRA_DIST += $(unlisted_rules)
CLEANFILES += $(unlisted_objects)
$(unlisted_objects): $(filter %.h,$(library_sources)) src/basis/$(am__dirstamp) \
	src/basis/$(DEPDIR)/$(am__dirstamp)

test_support_sources += \
	tests/basis/fitting.c \
	tests/basis/fitting.h
