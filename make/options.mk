library_sources += \
	src/options/algebra.c \
	src/options/basis.c \
	src/options/common.c \
	src/options/configure.c \
	src/options/convert.c \
	src/options/data.c \
	src/options/ideal.c \
	src/options/options.c \
	src/options/options.h \
	src/options/reading.c \
	src/options/stability.c \
	src/options/table.c
