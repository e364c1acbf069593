library_sources += \
	src/papers/compare.c \
	src/papers/example.c \
	src/papers/figures.c \
	src/papers/papers.h \
	src/papers/select.c \
	src/papers/steps.c

check_PROGRAMS += tests/check_papers
TESTS += tests/check_papers
tests_check_papers_SOURCES = \
	tests/papers/test_retrieval.c
tests_check_papers_CPPFLAGS = $(test_cppflags)
tests_check_papers_CFLAGS = $(test_cflags)
tests_check_papers_LDADD = $(test_ldadd)

test_scripts += \
	tests/papers/reproduce.sh

# On the public interface alone, for the example and the command.
noinst_LTLIBRARIES += libexperiments.la
libexperiments_la_SOURCES = \
	src/papers/retrieval.c \
	src/papers/retrieval.h \
	src/papers/samples.c
libexperiments_la_LIBADD = -lgmp -lm

noinst_PROGRAMS += examples/retrieval
examples_retrieval_SOURCES = examples/retrieval.c
examples_retrieval_LDADD = libexperiments.la libborderline.la

# Installed, so that reproduce and the manual work from any folder.
nobase_dist_pkgdata_DATA = \
	data/equations/conics-eps.txt \
	data/equations/conics-perturbed.txt \
	data/equations/conics-rounded.txt \
	data/equations/conics.txt \
	data/equations/cyclic4.txt \
	data/equations/cyclic5.txt \
	data/equations/cyclic6.txt \
	data/equations/four-points.txt \
	data/equations/katsura4.txt \
	data/equations/katsura6.txt \
	data/equations/katsura7.txt \
	data/equations/katsura8.txt \
	data/equations/space7.txt \
	data/papers/aligned3.csv \
	data/papers/aligned4.csv \
	data/papers/circle6.csv \
	data/papers/ellipse10.csv \
	data/papers/hyperbola5.csv \
	data/papers/space7.csv \
	data/papers/square4.csv \
	data/real/boyle.csv \
	data/real/iris.csv \
	data/real/planets.csv \
	data/reproduce/aft-1-stability.json \
	data/reproduce/aft-2-aligned.json \
	data/reproduce/aft-3-ellipse.json \
	data/reproduce/aft-4-circles.json \
	data/reproduce/aft-5-hyperbola.json \
	data/reproduce/fassino-1.1.json \
	data/reproduce/fassino-6.1.json \
	data/reproduce/fassino-6.2.json \
	data/reproduce/fassino-6.3.json \
	data/reproduce/fassino-6.4.json \
	data/reproduce/kera-4.4.json \
	data/reproduce/kera-4.5.json \
	data/reproduce/kera-5.9.json \
	data/reproduce/kr-1-conics.json \
	data/reproduce/kr-2-perturbed.json \
	data/reproduce/kr-3-variety.json \
	data/reproduce/kr-4-seven-points.json \
	data/reproduce/long/kera-figure-1.json \
	data/reproduce/long/kera-table-1.json \
	data/reproduce/long/kera-table-2.json
