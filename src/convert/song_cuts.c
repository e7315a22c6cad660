#include "song_cuts.h"

#include <stdio.h>

#include "song_for_device.h"

/* `whole` is the song before the cut. */
static void warn_of_cut(const struct result *result, const struct nok_song *whole,
                        const char *option)
{
    const struct nok_song *song = result->song;
    const size_t kept = song->loop == whole->loop ? song->count : played_count(song);
    const size_t all = song->loop == whole->loop ? whole->count : played_count(whole);

    if (kept < all)
        diagnose(result->diagnostics, WARNING_CUT, &result->place,
                 "%s keeps %zu of %zu notes, and cuts the last %zu (%.2f of %.2f seconds)", option,
                 kept, all, all - kept, song_seconds(whole) - song_seconds(song),
                 song_seconds(whole));
}

/* One warning names the limit that cut last. */
static enum nok_status cut_to_size(const struct options *options, struct nok_song *song,
                                   const struct result *result)
{
    const struct nok_song whole = *song;
    char option[MESSAGE_SIZE];

    cut_for_device(options, song);

    const size_t taken = song->count;
    const enum nok_status status = payload_limit(options) > 0
                                       ? nok_fit(song, payload_limit(options), &options->encoding)
                                       : NOK_OK;
    if (song->count == whole.count && song->loop == whole.loop)
        return status;
    if (options->max_messages > 0 && song->count < taken)
        snprintf(option, sizeof option, "--fit=%zu", options->max_messages);
    else
        snprintf(option, sizeof option, "--for=%s", options->device->name);
    warn_of_cut(result, &whole, option);
    return status;
}

bool cut_song(const struct options *options, struct nok_song *song, const struct result *result)
{
    if (options->max_notes == 0 && options->max_messages == 0 && !options->device)
        return true;
    if (options->max_notes > 0 && song->count > options->max_notes) {
        const struct nok_song whole = *song;
        char option[MESSAGE_SIZE];

        song->count = options->max_notes;
        snprintf(option, sizeof option, "--max-notes=%zu", options->max_notes);
        warn_of_cut(result, &whole, option);
    }
    adapt_song(options, song, result);
    return succeeded(result, cut_to_size(options, song, result));
}
