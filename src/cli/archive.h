/* A JAR or ZIP: each member is an input of its own. */
#ifndef ARCHIVE_H
#define ARCHIVE_H

#include "cli.h"

/* The input's context has to be a struct input_file. */
void convert_file_or_archive(const struct program *program, struct run *run, struct input *input);

#endif
