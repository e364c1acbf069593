library_sources += \
	src/local/claim.h \
	src/local/local.h \
	src/local/powers.c \
	src/local/powers.h \
	src/local/range.c \
	src/local/range.h \
	src/local/taylor.c \
	src/local/taylor.h \
	src/local/taylor_balls.c \
	src/local/taylor_doubles.c \
	src/local/taylor_export.c \
	src/local/witness.c \
	src/local/witness.h
