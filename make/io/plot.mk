library_sources += \
	src/io/plot/canvas.c \
	src/io/plot/canvas.h \
	src/io/plot/close_ups.c \
	src/io/plot/curve.c \
	src/io/plot/distances.c \
	src/io/plot/frame.c \
	src/io/plot/frame.h \
	src/io/plot/intervals.c \
	src/io/plot/plot.c \
	src/io/plot/plot.h \
	src/io/plot/scene.c \
	src/io/plot/staircase.c \
	src/io/plot/view.c \
	src/io/plot/view.h

check_PROGRAMS += tests/check_io_plot
TESTS += tests/check_io_plot
tests_check_io_plot_SOURCES = \
	tests/io/plot/test_plot.c
tests_check_io_plot_CPPFLAGS = $(test_cppflags)
tests_check_io_plot_CFLAGS = $(test_cflags)
tests_check_io_plot_LDADD = $(test_ldadd)

test_scripts += \
	tests/io/plot/pictures.sh
