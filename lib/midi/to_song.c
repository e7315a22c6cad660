#include "to_song.h"

#include "song/rhythm.h"

/* In seconds, and as a share of the interval to the next note. */
#define EXACT 0.0015
#define MOST_ROUNDING 0.065
#define NOTICEABLE 0.016
#define NOTICEABLE_SHARE 0.02

enum {
    AS_IN_FILE = TEMPOS /* in place of a tempo: follow the file's grid, at its own tempos rounded */
};

struct timing {
    const struct midi_file *file;
    const struct midi_note *line;
    size_t count;
    double stretch;      /* seconds of the song for a microsecond of the file */
    size_t first_change; /* the tempo in force at the first note */
    struct rhythm rhythm;
};

struct outcome {
    double cost;
    size_t instructions;
    double worst; /* seconds by which an onset is off */
    size_t shortened;
    double rounding; /* the greatest share by which a tempo is off */
    double rounded_bpm;
};

/* A pass through the line. The clock is the song's, so what one note misses the next makes up. */
struct pass {
    const struct timing *timing;
    unsigned tempo;
    struct builder *builder; /* NULL for a trial */
    size_t change;           /* the file's tempo that is in force */
    double anchor;           /* the time in the file, in microseconds, at which the clock was 0 */
    double stretch;
    double clock;
    struct outcome outcome;
};

static void append(void *song, struct nok_note note)
{
    song_append(song, note);
}

static double seconds_at(const struct pass *pass, double microseconds)
{
    return (microseconds - pass->anchor) * pass->stretch;
}

static double bpm_of(const struct timing *timing, size_t change)
{
    const double bpm = 60 / (timing->file->tempos[change].quarter * timing->stretch);

    return bpm < UINT16_MAX ? bpm : UINT16_MAX;
}

static uint8_t tempo_near(const struct timing *timing, size_t change)
{
    return nok__nearest_tempo((uint32_t)(bpm_of(timing, change) + 0.5));
}

/* From that time on, the file's quarter lasts as long as the ringtone's nearest. */
static void follow_tempo(struct pass *pass, size_t change, double microseconds)
{
    const double bpm = bpm_of(pass->timing, change);
    const double nearest = nok_tempo_bpm(tempo_near(pass->timing, change));

    pass->clock -= seconds_at(pass, microseconds);
    pass->anchor = microseconds;
    pass->change = change;
    pass->stretch = pass->timing->stretch * bpm / nearest;
    if (distance_between(bpm, nearest) / bpm > pass->outcome.rounding) {
        pass->outcome.rounding = distance_between(bpm, nearest) / bpm;
        pass->outcome.rounded_bpm = bpm;
    }
}

/* Plays from the clock until that time: a note that sounds so long, or with NULL a rest. */
static void play_until(struct pass *pass, double until, const struct midi_note *source, double held,
                       bool last)
{
    const struct timing *timing = pass->timing;
    const bool exact = pass->tempo == AS_IN_FILE;
    struct nok_note note = timing->file->builder->model;

    note.tempo = exact ? tempo_near(timing, pass->change) : (uint8_t)pass->tempo;

    const double rate = nok_tempo_bpm(note.tempo) * NOK_TICKS_PER_QUARTER / 60.0;
    const double interval = until > pass->clock ? until - pass->clock : 0;
    /* A natural note sounds for 7/8 of its length, so that much of a gap is no rest. */
    const double lengths[] = {held < interval ? held : interval,
                              held * 8 / 7 < interval ? held * 8 / 7 : interval};
    const struct step step = {
        interval * rate,
        (last    ? interval + 1
         : exact ? EXACT / 4
                 : NOTICEABLE + NOTICEABLE_SHARE * (interval < 1 ? interval : 1)) *
            rate,
        {source ? lengths[0] * rate + 1e-9 : 0, lengths[1] * rate},
        shortest_rest(interval) * rate};
    const struct spelling_of_step spelling = nok__spell_step(&timing->rhythm, &step);

    pass->clock += ticks_of(spelling) / rate;
    pass->outcome.cost += spelling.cost;
    pass->outcome.instructions += spelling.count;
    if (!last && distance_between(pass->clock, until) > pass->outcome.worst)
        pass->outcome.worst = distance_between(pass->clock, until);
    pass->outcome.shortened +=
        spelling.note && spelling.note->ticks / rate < lengths[0] * 0.85 - NOTICEABLE;
    if (source) {
        note.pitch = (uint8_t)(NOK_C + source->key % SEMITONES);
        note.scale = (uint8_t)((source->key - KEY_OF_C4) / SEMITONES);
    }
    if (pass->builder)
        nok__play_step(&timing->rhythm, spelling, note, append, pass->builder->song);
}

static void play_note(struct pass *pass, size_t index)
{
    const struct timing *timing = pass->timing;
    const struct midi_file *file = timing->file;
    const struct midi_note *note = &timing->line[index];
    const bool last = index + 1 == timing->count;
    const double held = note->end - note->start;
    const double next = last ? note->end + (note->end - note->start) / 7.0 : note[1].start;

    while (pass->tempo == AS_IN_FILE && pass->change + 1 < file->tempo_count) {
        const double change = file->tempos[pass->change + 1].time;

        if (change > next - 1 || (last && change > note->start + 1))
            break;
        if (change > timing->line[index].start + 1) {
            play_until(pass, seconds_at(pass, change), note, held * pass->stretch, false);
            note = NULL;
        }
        follow_tempo(pass, pass->change + 1, change);
    }
    play_until(pass, seconds_at(pass, next), note, held * pass->stretch, last);
}

static struct outcome play(const struct timing *timing, unsigned tempo, double limit,
                           struct builder *builder)
{
    struct pass pass = {.timing = timing,
                        .tempo = tempo,
                        .builder = builder,
                        .anchor = timing->line[0].start,
                        .stretch = timing->stretch};

    if (tempo == AS_IN_FILE)
        follow_tempo(&pass, timing->first_change, pass.anchor);
    for (size_t i = 0; i < timing->count && pass.outcome.cost < limit; i++)
        play_note(&pass, i);
    return pass.outcome;
}

static unsigned choose_tempo(const struct timing *timing)
{
    const unsigned own = tempo_near(timing, timing->first_change);
    struct outcome best = {.cost = 1e300};
    unsigned best_tempo = own;
    /* The nearest to the file's own come first, and win a tie. */
    for (unsigned i = 0; i < 2 * TEMPOS; i++) {
        const unsigned tempo = i % 2 ? own + (i + 1) / 2 : own - i / 2;
        const struct outcome outcome = tempo < TEMPOS ? play(timing, tempo, best.cost, NULL) : best;

        if (outcome.cost < best.cost - 0.002 * (double)timing->count) {
            best = outcome;
            best_tempo = tempo;
        }
    }

    /* Music that is on the file's grid stays on it, unless its tempo is far from any. */
    const struct outcome exact = play(timing, AS_IN_FILE, 4 * best.cost, NULL);
    const size_t allowed =
        exact.rounding > EXACT ? best.instructions + best.instructions / 8 : 2 * best.instructions;
    return exact.worst <= EXACT && exact.cost < 4 * best.cost && exact.instructions <= allowed &&
                   exact.rounding <= (timing->file->division & SMPTE ? EXACT : MOST_ROUNDING)
               ? AS_IN_FILE
               : best_tempo;
}

void nok__build_line(const struct midi_file *file, const struct midi_note *line, size_t count)
{
    struct builder *builder = file->builder;
    const unsigned bpm = builder->options->bpm;
    struct timing timing = {file, line, count, 1e-6, 0, {0}};

    while (timing.first_change + 1 < file->tempo_count &&
           file->tempos[timing.first_change + 1].time <= line[0].start + 1)
        timing.first_change++;
    if (bpm > 0)
        timing.stretch = 60.0 / bpm / file->tempos[timing.first_change].quarter;
    if ((line[count - 1].end - line[0].start) * timing.stretch > 24 * 3600) {
        nok__build_fail(builder, NOK_ERROR_LIMIT, nowhere,
                        "at this tempo the tune would last over a day");
        return;
    }
    nok__rhythm_open(&timing.rhythm, ANY_MODIFIER, ANY_MODIFIER);

    const struct outcome outcome = play(&timing, choose_tempo(&timing), 1e300, builder);
    const unsigned own = (unsigned)(outcome.rounded_bpm + 0.5);
    const unsigned nearest = nok_tempo_bpm(nok__nearest_tempo(own));
    if (outcome.rounding > EXACT)
        nok__build_warn(builder, NOK_WARNING_TEMPO, nowhere,
                        "a ringtone has no tempo %.*f; using the nearest, %u",
                        own == nearest ? 2 : 0, own == nearest ? outcome.rounded_bpm : own,
                        nearest);
    if (outcome.worst > 2 * EXACT)
        nok__build_warn(builder, NOK_WARNING_TIMING, nowhere,
                        "moved notes by up to %u ms, to fit the lengths of a ringtone",
                        (unsigned)(outcome.worst * 1000 + 0.5));
    if (outcome.shortened > 0)
        nok__build_warn(builder, LOSS_OF_RHYTHM, nowhere,
                        "a ringtone has no ties; shortened %zu note%s, with a pause after",
                        outcome.shortened, outcome.shortened == 1 ? "" : "s");
}
