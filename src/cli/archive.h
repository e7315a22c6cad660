/* A JAR or ZIP: each member is an input of its own. */
#ifndef ARCHIVE_H
#define ARCHIVE_H

#include "cli.h"

/*
 * The input's context is its struct input_file. An optional input gets no error for lacking a tune.
 * For such a one this returns whether anything was found or said.
 */
bool convert_file_or_archive(const struct program *program, struct run *run, struct input *input,
                             bool is_optional);

#endif
