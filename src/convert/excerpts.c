#include "excerpts.h"

#include "song_for_device.h"

static void warn_of_excerpt(const struct result *result, double taken, double whole,
                            uint32_t start_ms, size_t silences)
{
    diagnose(
        result->diagnostics, WARNING_CUT, &result->place,
        "--excerpt takes %.1f of %.1f seconds, from --start=%.10g%s; the result lasts %.1f seconds",
        taken, whole, start_ms / 1000.0, silences > 0 ? ", and shortens its long silences" : "",
        tune_seconds(tune_of(result)));
}

static double seconds_before(const struct nok_song *song, size_t end)
{
    double seconds = 0;

    for (size_t i = 0; i < end; i++)
        seconds += seconds_of(&song->notes[i % song->count]);
    return seconds;
}

/* The --start that begins with this note of a song. */
static uint32_t start_of(const struct nok_song *song, size_t first)
{
    size_t before = first;

    while (before > 0 && sounding_eighths(&song->notes[(before - 1) % song->count]) == 0)
        before--;
    return round_start(before > 0 ? seconds_before(song, before - 1) : -1,
                       seconds_before(song, first));
}

/* Where the device does not take an excerpt, it is made again with as many notes as it took. */
static enum nok_status excerpt_for_device(const struct options *options, struct nok_song *song,
                                          const struct nok_song *whole,
                                          struct nok_excerpt_options limits,
                                          struct nok_passage *passage)
{
    enum nok_status status = nok_excerpt(song, &limits, passage);

    for (; status == NOK_OK; status = nok_excerpt(song, &limits, passage)) {
        const size_t count = played_count(song);

        cut_for_device(options, song);
        if (played_count(song) == count)
            break;
        limits.max_notes = played_count(song);
        song->count = whole->count;
        song->loop = whole->loop;
        memcpy(song->notes, whole->notes, whole->count * sizeof *song->notes);
        write_out_loop(song);
    }
    return status;
}

enum nok_status take_excerpt(const struct options *options, size_t first, struct nok_song *song,
                             const struct result *result, uint32_t *start_ms)
{
    static struct nok_note notes[NOK_MAX_NOTES];
    const struct nok_excerpt_options limits = {&options->encoding,  payload_limit(options),
                                               options->max_notes,  first,
                                               options->excerpt_ms, .has_first = 1};
    struct nok_passage passage;

    adapt_song(options, song, result);

    struct nok_song whole = *song;
    whole.notes = memcpy(notes, song->notes, song->count * sizeof *notes);

    const enum nok_status status = excerpt_for_device(options, song, &whole, limits, &passage);
    if (status == NOK_OK && !options->has_start)
        *start_ms = start_of(&whole, passage.first);
    if (status == NOK_OK &&
        (passage.first > 0 || passage.end < played_count(&whole) || passage.silences > 0))
        warn_of_excerpt(result,
                        seconds_before(&whole, passage.end) - seconds_before(&whole, passage.first),
                        song_seconds(&whole), *start_ms, passage.silences);
    return status;
}

void tell_excerpt(const struct options *options, const struct result *result,
                  const struct nok_tune *tune)
{
    const struct place *place = &result->place;

    if (tune->is_shortened)
        warn_of_excerpt(result, tune->notes[tune->count - 1].end - tune->notes->start,
                        tune->seconds, tune->start_ms, tune->silences);
    for (const struct nok_offer *offer = tune->offers; offer < tune->offers + tune->offer_count;
         offer++) {
        if (options->verbose && offer->voice > 0)
            put_safe_line(result->diagnostics->stream,
                          "%s:%zu: another passage: --voice=%u --start=%.10g", place->source,
                          place->line, offer->voice, offer->start_ms / 1000.0);
        else if (options->verbose)
            put_safe_line(result->diagnostics->stream, "%s:%zu: another passage: --start=%.10g",
                          place->source, place->line, offer->start_ms / 1000.0);
    }
}
