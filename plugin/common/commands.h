/* The commands of a shell: every operation, and read, write and plot. */
#ifndef BL_COMMON_COMMANDS_H
#define BL_COMMON_COMMANDS_H

#include "common/shell.h"

/* No operation has more than two; the rest is room. */
enum { BL_MOST_ARGUMENTS = 4 };

typedef enum { BL_RUNS, BL_READS, BL_WRITES, BL_PLOTS } bl_command_action;

typedef struct {
    const char *name;
    const char *summary;
    bl_command_action action;
    size_t argument_count;
    bl_argument_kind arguments[BL_MOST_ARGUMENTS];
} bl_command;

/* False past the end, or for an unknown name. */
bool bl_command_at(bl_command *command, size_t index);
bool bl_command_find(bl_command *command, const char *name);

/* What help and messages call an argument. */
const char *bl_argument_name(bl_argument_kind kind);

typedef struct {
    const char *name;
    const char *argument; /* as bl_option_argument */
    const char *fallback;
    const char *summary;
    bool common; /* applies to every operation */
} bl_command_option;

/* Over the library's options and the shells' own. False past the end. */
bool bl_command_option_at(bl_command_option *option, size_t index);
/* The option's name as the tables spell it; NULL unless the command has that option. */
const char *bl_command_option_name(const bl_command *command, const char *name);

#endif
