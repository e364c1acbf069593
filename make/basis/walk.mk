library_sources += \
	src/basis/walk/gauge.c \
	src/basis/walk/gauge.h \
	src/basis/walk/walk.c \
	src/basis/walk/walk.h
