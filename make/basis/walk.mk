library_sources += \
	src/basis/walk/walk.c \
	src/basis/walk/walk.h
