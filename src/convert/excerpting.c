#include "excerpting.h"

#include "adapting.h"
#include "writers/playback.h"

/* Goes through a song as it plays, with the time that --start gives each note. */
struct walk {
    const struct nok_song *song;
    struct clock clock;
    size_t index, sounded;
    double seconds;
};

static bool walk_to_sound(struct walk *walk)
{
    for (; walk->index < played_count(walk->song) &&
           sounding_eighths(played_note(walk->song, walk->index)) == 0;
         walk->index++)
        walk->seconds += seconds_of(played_note(walk->song, walk->index));
    if (walk->clock.onsets && walk->sounded < walk->clock.count)
        walk->seconds = walk->clock.onsets[walk->sounded] / 1000.0;
    return walk->index < played_count(walk->song);
}

static void walk_on(struct walk *walk)
{
    walk->seconds += seconds_of(played_note(walk->song, walk->index++));
    walk->sounded++;
}

/* As few decimals as still start with that note, and not with the one before. */
static double start_between(double before, double onset)
{
    const uint64_t milliseconds = (uint64_t)(onset * 1000 + 0.49);
    unsigned unit = 100;

    while (unit > 1 && (double)(milliseconds - milliseconds % unit) < before * 1000 + 2)
        unit /= 10;
    return (double)(milliseconds - milliseconds % unit) / 1000;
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

enum nok_status take_excerpt(const struct options *options, struct nok_song *song,
                             const struct tone *tone, struct clock clock)
{
    static struct nok_note notes[NOK_MAX_NOTES];
    struct nok_excerpt_options limits = {&options->encoding, max_bytes(options), options->max_notes,
                                         .max_ms = options->excerpt_ms,
                                         .has_first = options->has_start};
    struct nok_passage passage;

    adapt_song(options, song, tone);

    struct nok_song whole = *song;
    whole.notes = memcpy(notes, song->notes, song->count * sizeof *notes);

    struct walk walk = {&whole, clock, .seconds = 0};
    for (;
         clock.onsets && walk_to_sound(&walk) && walk.seconds < options->start_ms / 1000.0 - 0.0005;
         limits.first = walk.index)
        walk_on(&walk);

    const enum nok_status status = excerpt_for_device(options, song, &whole, limits, &passage);
    if (status != NOK_OK || (passage.first == walk.index && passage.end == played_count(&whole) &&
                             passage.silences == 0))
        return status;

    double before = -1;
    for (walk = (struct walk){&whole, clock, .seconds = 0};
         walk_to_sound(&walk) && walk.index < passage.first; walk_on(&walk))
        before = walk.seconds;
    diagnose(tone->diagnostics, WARNING, &tone->place,
             "--excerpt takes %.1f of %.1f seconds, from --start=%.10g%s", song_seconds(song),
             song_seconds(&whole),
             !clock.onsets && options->has_start ? options->start_ms / 1000.0
                                                 : start_between(before, walk.seconds),
             passage.silences > 0 ? ", and shortens its long silences" : "");
    return status;
}

void list_onsets(struct stream *out, const struct nok_song *song, struct clock clock)
{
    struct walk by_clock = {song, clock, .seconds = 0};

    for (struct walk own = {song, .seconds = 0}; walk_to_sound(&own) && walk_to_sound(&by_clock);
         walk_on(&by_clock)) {
        put_format(out, "{\"start\":%.3f,\"begins\":%.3f", by_clock.seconds, own.seconds);
        walk_on(&own);
        put_format(out, ",\"ends\":%.3f}\n", own.seconds);
    }
}
