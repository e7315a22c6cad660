/* A spelling among bytes, not in text, so search.c has its row. */
#ifndef CLASSES_H
#define CLASSES_H

#include "captures/report.h"

/* `at` is the instruction that makes the array. The bytes last until the next call. */
struct bytes spell_class_array(struct bytes code, size_t at);

#endif
