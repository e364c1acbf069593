library_sources += \
	src/linalg/dense/dense.c \
	src/linalg/dense/dense.h \
	src/linalg/dense/vectors.c \
	src/linalg/dense/vectors.h
