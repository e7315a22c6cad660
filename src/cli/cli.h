/*
 * All that touches the system: files, folders, signals and the terminal.
 *
 * In:  the command line.
 * Out: the run's files and standard streams, and the exit status.
 *
 * Only the two files behind system.h know which system that is.
 */
#ifndef CLI_H
#define CLI_H

#include "convert/convert.h"

/* An open input file. */
struct input_file {
    const char *name;
    int descriptor;
    struct run *run;
};

struct program {
    enum command command;
    const char *name;
    const char *usage; /* the start of --help */
    /* Whether an operand that is no file is the input itself. */
    bool (*is_text)(struct text operand);
    void (*start)(struct run *run); /* may be NULL, as may `finish` */
    void (*convert)(struct run *run, struct input *input);
    bool (*search)(struct run *run,
                   struct input *input); /* these two are for archives and folders */
    void (*report_none)(struct run *run, const char *source);
    void (*finish)(struct run *run);
};

/* Returns the exit status. */
int run_program(const struct program *program, int argc, char **argv);

#endif
