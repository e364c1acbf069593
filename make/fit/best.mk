library_sources += \
	src/fit/best/best.c \
	src/fit/best/best.h \
	src/fit/best/chebyshev.c \
	src/fit/best/exactly.c \
	src/fit/best/minimax.c \
	src/fit/best/outliers.c \
	src/fit/best/search.h \
	src/fit/best/taubin.c \
	src/fit/best/whiten.c
