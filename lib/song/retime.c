#include "retime.h"

#include "settings.h"

/* An interval between onsets may be off by so much, whichever is more, without a warning. */
#define ALLOWED_SHARE 0.03
#define ALLOWED_SECONDS 0.004

struct outcome {
    double cost;
    size_t misses; /* intervals that are off by more than is allowed */
    double worst_seconds, worst_share;
    size_t altered; /* notes that are shorter, or longer, than they were */
};

static size_t count_of(const struct retiming *retiming)
{
    return retiming->song->count *
           (retiming->rules->has_loops ? 1 : plays_of(retiming->song->loop));
}

static struct nok_note note_at(const struct retiming *retiming, size_t index)
{
    struct nok_note note = retiming->song->notes[index % retiming->song->count];

    if (retiming->mutes && note.volume == 0)
        note.pitch = NOK_PAUSE;
    return note;
}

static double allowed_for(double seconds)
{
    return seconds * ALLOWED_SHARE > ALLOWED_SECONDS ? seconds * ALLOWED_SHARE : ALLOWED_SECONDS;
}

static void judge(struct outcome *outcome, double seconds, double written, bool last)
{
    const double miss = distance_between(seconds, written);

    if (last || miss <= allowed_for(seconds))
        return;
    outcome->misses++;
    outcome->cost += 100;
    if (miss / seconds > outcome->worst_share) {
        outcome->worst_share = miss / seconds;
        outcome->worst_seconds = miss;
    }
}

/* Stops once the cost is over the limit. `take` may be NULL. */
static struct outcome play_at(const struct retiming *retiming, unsigned bpm, double limit,
                              note_taker *take, void *context)
{
    const double rate = bpm * NOK_TICKS_PER_QUARTER / 60.0;
    const size_t count = count_of(retiming);
    struct outcome outcome = {.cost = 0};

    for (size_t i = 0; i < count && outcome.cost < limit;) {
        const struct nok_note note = note_at(retiming, i);
        const double held = note.pitch == NOK_PAUSE ? 0 : seconds_of(&note);
        double seconds = 0;

        do
            seconds += seconds_of(&retiming->song->notes[i++ % retiming->song->count]);
        while (i < count && note_at(retiming, i).pitch == NOK_PAUSE);

        const struct step step = {seconds * rate,
                                  allowed_for(seconds) * rate / (i < count ? 4 : 1),
                                  {held * rate, held * rate},
                                  held * rate / 4};
        const struct spelling_of_step spelling = nok__spell_step(&retiming->rhythm, &step);
        outcome.cost += spelling.cost;
        judge(&outcome, seconds, ticks_of(spelling) / rate, i == count || !spelling.note);
        outcome.altered += spelling.note &&
                           distance_between(spelling.note->ticks / rate, held) > allowed_for(held);
        if (take)
            nok__play_step(&retiming->rhythm, spelling, note, take, context);
    }
    return outcome;
}

static unsigned written_for(const struct timing_rules *rules, unsigned bpm)
{
    return rules->ringtone_tempos ? nok_tempo_bpm(nok__nearest_tempo(bpm)) : bpm;
}

/* It starts from the song's own tempo, which wins a tie and makes most others fail early. */
static void choose_tempo(struct retiming *retiming)
{
    const struct timing_rules *rules = retiming->rules;
    const unsigned tempos = rules->highest_bpm - rules->lowest_bpm + 1;
    unsigned first = retiming->bpm;
    double least = 1e300;

    while (first > rules->highest_bpm)
        first /= 2;
    while (first < rules->lowest_bpm)
        first *= 2;
    for (unsigned i = 0; i < tempos; i++) {
        const unsigned bpm = rules->lowest_bpm + (first - rules->lowest_bpm + i) % tempos;
        const double stretch = distance_between(bpm, written_for(rules, bpm)) / bpm;
        const double toll = (double)count_of(retiming) * (stretch * 8 + (i > 0) * 0.01);
        const double cost = toll + play_at(retiming, bpm, least - toll, NULL, NULL).cost;

        if (cost < least) {
            least = cost;
            retiming->bpm = bpm;
        }
    }
}

static bool keeps_rules(const struct nok_song *song, const struct timing_rules *rules)
{
    const unsigned bpm = nok_tempo_bpm(song->notes[0].tempo);

    for (const struct nok_note *note = song->notes; note < song->notes + song->count; note++)
        if (note->tempo != song->notes[0].tempo ||
            !((note->pitch == NOK_PAUSE || note->volume == 0 ? rules->pause_modifiers
                                                             : rules->note_modifiers) >>
                  note->modifier &
              1))
            return false;
    return bpm >= rules->lowest_bpm && bpm <= rules->highest_bpm;
}

static void warn_of_manner(struct retiming *retiming, const struct nok_listener *listener)
{
    const struct nok_song *song = retiming->song;
    const struct timing_rules *rules = retiming->rules;
    bool styled = false;
    bool loud = false;

    for (const struct nok_note *note = song->notes; note < song->notes + song->count; note++) {
        styled |= note->style != (rules->has_volume ? song->notes[0].style : NOK_NATURAL);
        loud |= note->volume != INITIAL_VOLUME;
        retiming->mutes |= !rules->has_volume && note->pitch != NOK_PAUSE && note->volume > 0;
    }
    if (styled)
        nok__report(listener, NOK_WARNING_LOSS, nowhere, "%s has no %s; it is dropped",
                    rules->notation, rules->has_volume ? "change of style" : "style");
    if (loud && !rules->has_volume)
        nok__report(listener, NOK_WARNING_LOSS, nowhere, "%s has no volume; it is dropped",
                    rules->notation);
    if (song->loop == NOK_LOOP_ENDLESS && !rules->has_loops)
        nok__report(listener, NOK_WARNING_ENDLESS, nowhere,
                    "%s has no endless loop; the tune plays once", rules->notation);
}

void nok__retime(struct retiming *retiming, const struct nok_song *song,
                 const struct timing_rules *rules, const struct nok_listener *listener)
{
    retiming->song = song;
    retiming->rules = rules;
    retiming->mutes = false;
    retiming->as_it_is = keeps_rules(song, rules);
    retiming->bpm = retiming->written_bpm = nok_tempo_bpm(song->notes[0].tempo);
    warn_of_manner(retiming, listener);
    if (retiming->as_it_is)
        return;
    nok__rhythm_open(&retiming->rhythm, rules->note_modifiers, rules->pause_modifiers);
    choose_tempo(retiming);
    retiming->written_bpm = written_for(rules, retiming->bpm);

    const struct outcome outcome = play_at(retiming, retiming->bpm, 1e300, NULL, NULL);
    if (retiming->written_bpm != retiming->bpm)
        nok__report(listener, NOK_WARNING_TEMPO, nowhere,
                    "%s has no tempo %u; using the nearest, %u", rules->notation, retiming->bpm,
                    retiming->written_bpm);
    if (outcome.altered > 0)
        nok__report(
            listener, LOSS_OF_RHYTHM, nowhere,
            "%s lacks the length of %zu note%s; shortened and padded with pauses, or rounded",
            rules->notation, outcome.altered, outcome.altered == 1 ? "" : "s");
    if (outcome.misses > 0)
        nok__report(listener, NOK_WARNING_TIMING, nowhere,
                    "in %s %zu interval%s between notes %s off, by up to %u ms or %u%%",
                    rules->notation, outcome.misses, outcome.misses == 1 ? "" : "s",
                    outcome.misses == 1 ? "is" : "are",
                    (unsigned)(outcome.worst_seconds * 1000 + 0.5),
                    (unsigned)(outcome.worst_share * 100 + 0.5));
}

void nok__play_retimed(const struct retiming *retiming, note_taker *take, void *context)
{
    if (!retiming->as_it_is)
        play_at(retiming, retiming->bpm, 1e300, take, context);
    for (size_t i = 0; retiming->as_it_is && i < count_of(retiming); i++)
        take(context, note_at(retiming, i));
}
