library_sources += \
	src/fit/laws/hunt.c \
	src/fit/laws/hunt.h \
	src/fit/laws/laws.c \
	src/fit/laws/laws.h \
	src/fit/laws/near_miss.c \
	src/fit/laws/screen.c \
	src/fit/laws/screen.h \
	src/fit/laws/sieve.c \
	src/fit/laws/sieve.h \
	src/fit/laws/simplest.c \
	src/fit/laws/system.c \
	src/fit/laws/system.h
