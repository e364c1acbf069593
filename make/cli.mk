command_sources += \
	src/cli/arguments.c \
	src/cli/cli.h \
	src/cli/files.c \
	src/cli/help.c \
	src/cli/main.c \
	src/cli/reproduce.c \
	src/cli/run.c \
	src/cli/terminal.c

test_scripts += \
	tests/cli/limits.sh \
	tests/cli/output.sh \
	tests/cli/partial.sh \
	tests/cli/usage.sh
