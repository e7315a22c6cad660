/* nok2rtttl on a JAR or ZIP: each member is an input of its own. */
#ifndef ARCHIVE_H
#define ARCHIVE_H

#include "convert/convert.h"

/* convert_captures(), but for an archive too. */
void convert_captures_or_archive(struct run *run, struct input *input);

#endif
