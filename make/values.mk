library_sources += \
	src/values/containers.c \
	src/values/layout.h \
	src/values/numbers.c \
	src/values/queries.c \
	src/values/quotient.c \
	src/values/quotient.h \
	src/values/residues.c \
	src/values/result.c \
	src/values/result.h \
	src/values/split.c \
	src/values/term_lists.c \
	src/values/value.c \
	src/values/value.h \
	src/values/variables.c
