/* What all writers know of a result, be it a song or an exact tune. */
#include "writers.h"

double song_seconds(const struct nok_song *song)
{
    double seconds = 0;

    for (size_t i = 0; i < played_count(song); i++)
        seconds += seconds_of(&song->notes[i % song->count]);
    return seconds;
}

double tune_seconds(const struct nok_tune *tune)
{
    double seconds = 0;

    for (size_t i = 0; i < played_notes(tune); i++)
        seconds += length_of(played_note(tune, i));
    return seconds;
}

const struct nok_tune *tune_of(const struct result *result)
{
    static struct nok_tune_note notes[NOK_MAX_NOTES];
    static struct nok_tune tune = {.notes = notes, .capacity = NOK_MAX_NOTES};
    const struct nok_song *song = result->song;

    if (result->tune)
        return result->tune;
    memcpy(tune.title, song->title, sizeof song->title);
    tune.loop = song->loop;
    for (tune.count = 0; tune.count < song->count; tune.count++)
        notes[tune.count] = exact_note(&song->notes[tune.count]);
    return &tune;
}

bool succeeded(const struct result *result, enum nok_status status)
{
    if (status != NOK_OK && !result->diagnostics->rejected)
        diagnose(result->diagnostics, ERROR, &result->place, "%s", nok_status_text(status));
    return status == NOK_OK;
}

static void on_report(void *context, const struct nok_report *report)
{
    const struct result *result = context;

    diagnose(result->diagnostics, severity_of(report), &result->place, "%s%s", report->message,
             advice_on(report));
}

struct nok_listener result_listener(struct result *result)
{
    return (struct nok_listener){on_report, on_report, .context = result};
}
