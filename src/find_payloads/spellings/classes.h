/* Bytes in a Java class file. These spellings stand among bytes, so search.c tries them. */
#ifndef CLASSES_H
#define CLASSES_H

#include "find_payloads/report.h"

/*
 * An array is code that stores one number after another; `at` is the instruction that makes it. The
 * bytes of both functions last until the next call.
 */
struct bytes spell_class_array(struct bytes code, size_t at);

/* A string at `at` whose characters are bytes, in UTF-8 with C0 80 for a zero; or none. */
struct bytes spell_class_string(struct bytes code, size_t at, size_t *end);

#endif
