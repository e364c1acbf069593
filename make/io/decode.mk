library_sources += \
	src/io/decode/decode.c \
	src/io/decode/decode.h
