pkginclude_HEADERS = \
	include/borderline/algebra.h \
	include/borderline/basis.h \
	include/borderline/borderline.h \
	include/borderline/context.h \
	include/borderline/data.h \
	include/borderline/fit.h \
	include/borderline/flint.h \
	include/borderline/ideal.h \
	include/borderline/io.h \
	include/borderline/native.h \
	include/borderline/operations.h \
	include/borderline/options.h \
	include/borderline/plain.h \
	include/borderline/points.h \
	include/borderline/reproduce.h \
	include/borderline/stability.h \
	include/borderline/status.h \
	include/borderline/value.h
