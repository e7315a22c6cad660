#include "score.h"

#include <stdlib.h>

static uint32_t key_of(const struct nok_note *note)
{
    uint32_t key = note->pitch == NOK_PAUSE ? 0 : note->scale;

    key = key << PITCH_BITS | note->pitch;
    key = key << DURATION_BITS | note->duration;
    key = key << MODIFIER_BITS | note->modifier;
    key = key << TEMPO_BITS | note->tempo;
    key = key << STYLE_BITS | note->style;
    return key << VOLUME_BITS | note->volume;
}

static void price_settings(struct score *score)
{
    for (unsigned setting = 0; setting < SETTINGS; setting++) {
        for (unsigned others = 0; others < 1U << setting; others++) {
            const unsigned set = others | 1U << setting;

            score->bits_to_state[set] = (uint8_t)(score->bits_to_state[others] + CODE_BITS +
                                                  setting_formats[setting].width);
            score->instructions_to_state[set] = (uint8_t)(score->instructions_to_state[others] + 1);
        }
    }
}

static void mark_forwards(struct score *score, const struct nok_note *notes)
{
    struct mark *marks = score->marks;

    marks[0] = (struct mark){.held = settings_forget(initial_settings, STATED_WHEN_COMPACT)};
    for (size_t i = 0; i < score->count; i++) {
        const struct settings after = settings_after(marks[i].held, &notes[i]);
        const unsigned changed = settings_differ(marks[i].held, after);

        score->keys[i] = key_of(&notes[i]);
        marks[i + 1] = (struct mark){
            .held = after,
            .bits = marks[i].bits + score->bits_to_state[changed] + NOTE_BITS,
            .instructions = marks[i].instructions + score->instructions_to_state[changed] + 1};
    }
}

static void mark_backwards(struct score *score, const struct nok_note *notes)
{
    struct mark *marks = score->marks;

    marks[score->count].needed = marks[score->count].held;
    marks[score->count].sounding = (uint32_t)score->count;
    for (size_t i = score->count; i-- > 0;) {
        marks[i].needed = settings_after(marks[i + 1].needed, &notes[i]);
        marks[i].sounding = notes[i].pitch == NOK_PAUSE ? marks[i + 1].sounding : (uint32_t)i;
        marks[i].pending = (uint8_t)settings_differ(marks[i].held, marks[i].needed);
        marks[i].restated = (uint8_t)restated_for(marks[i].needed);
    }
}

bool nok__score_open(struct score *score, const struct nok_note *notes, size_t count)
{
    *score = (struct score){.count = count,
                            .keys = malloc(count * sizeof *score->keys),
                            .marks = malloc((count + 1) * sizeof *score->marks)};
    if (!score->keys || !score->marks)
        return false;
    price_settings(score);
    mark_forwards(score, notes);
    mark_backwards(score, notes);
    return true;
}

void nok__score_free(struct score *score)
{
    free(score->keys);
    free(score->marks);
}
