#include "open_tune.h"

#include <string.h>

void tune_open(struct open_tune *tune, size_t line)
{
    memset(tune, 0, offsetof(struct open_tune, text));
    tune->first_line = tune->last_line = line;
}

void tune_append(struct open_tune *tune, size_t line, struct text notes, const char *source)
{
    const size_t breaks = line - tune->last_line;
    const size_t room = TEXT_LIMIT - tune->size;

    tune->too_long |= breaks + text_size(notes) > room;
    tune->last_line = line;
    if (breaks > room || (tune->too_long && tune->size > 0))
        return;

    const size_t size = text_size(text_first(notes, room - breaks));
    if (!tune->differs && source != notes.start) {
        memcpy(tune->source, tune->text, tune->size);
        tune->differs = true;
    }
    if (breaks > 0)
        memset(tune->text + tune->size, '\n', breaks);
    memcpy(tune->text + tune->size + breaks, notes.start, size);
    if (tune->differs) {
        memset(tune->source + tune->size, '\n', breaks);
        memcpy(tune->source + tune->size + breaks, source, size);
    }
    tune->size += breaks + size;
}

bool is_evenly_wrapped(const struct open_tune *tune)
{
    const struct text text = {tune->text, tune->text + tune->size};
    const char *feed = text_find(text, '\n');
    const char *last = text.end;

    while (feed && last[-1] != '\n')
        last--;
    return feed && feed - text.start == text.end - last;
}

void tune_unquote(struct open_tune *tune, char quote)
{
    const char *colon = text_find(open_text(tune), '=');

    for (const char *at = colon; at && at > tune->text + tune->start; at--) {
        if (at[-1] == quote && (at - 1 == tune->text || !is_alphanumeric(at[-2]))) {
            tune->start = (size_t)(at - tune->text);
            tune->surrounded = true;
            return;
        }
    }
}
