#include <stdio.h>

#include "receiver.h"

void add_party(char party[PARTY_SIZE], const char *role, struct text number)
{
    const size_t used = strlen(party);

    number = text_first(text_trim(number), PARTY_SIZE);
    if (!text_take(&number, "+"))
        text_take(&number, "%2b");
    if (!text_is_empty(number))
        snprintf(party + used, PARTY_SIZE - used, "%s%s %.*s", used > 0 ? " " : "", role,
                 (int)text_size(number), number.start);
}
