library_sources += \
	src/fit/fit.c \
	src/fit/fit.h \
	src/fit/ladder.c
