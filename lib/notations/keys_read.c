/* The keys that type a tune into Composer: Name:Tempo=125:38* 08 5**# (6)9. */
#include "composer.h"
#include "notations.h"

enum {
    SHORTEST = 32
};

struct keypad {
    unsigned duration, octave;
};

/* Returns what is wrong with the modifiers that follow a key, or NULL. */
static const char *modify(struct scanner *in, struct keypad *code, bool sounds, bool *sharp)
{
    for (;; scan_advance(in)) {
        if ((in->character == '8' && code->duration == SHORTEST) ||
            (in->character == '9' && code->duration == 1))
            return "goes past the durations from 1 to 32";
        if ((in->character == '*' && !sounds) || (in->character == '#' && (!sounds || *sharp)))
            return "has a * or # too many; a rest takes neither, and a note one #";
        if (in->character == '8')
            code->duration *= 2;
        else if (in->character == '9')
            code->duration /= 2;
        else if (in->character == '*')
            code->octave = code->octave % COMPOSER_OCTAVES + 1;
        else if (in->character == '#')
            *sharp = true;
        else
            return NULL;
    }
}

static void read_press(struct builder *builder, struct scanner *in, struct keypad *current)
{
    static const uint8_t semitones[] = {0, 2, 4, 5, 7, 9, 11};
    const size_t start = in->at;
    const bool held = scan_take(in, '(');

    if (held)
        scan_word(in, "hold");

    const int key = in->character - '0';
    struct keypad code = *current;
    bool sharp = false;
    const char *fault = "is not a key press; expected 1 to 7, 0 for a rest, or a held one as (6)";
    if (key >= 0 && key <= 7) {
        scan_advance(in);
        fault = held && !scan_take(in, ')') ? fault : modify(in, &code, key > 0, &sharp);
    }
    if (fault) {
        nok__build_refuse(builder, in, start, fault);
        return;
    }
    if (key > 0)
        *current = code;
    nok__build_code(builder, key > 0 ? semitones[key - 1] : REST, sharp, code.octave,
                    WHOLE_TICKS * (held ? 1.5 : 1) / code.duration,
                    (struct span){start, in->taken});
}

void nok__read_keys(struct builder *builder)
{
    struct keypad current = {4, 1};

    for (struct scanner in = nok__read_composer_head(builder);
         builder->status == NOK_OK && in.character != END_OF_TEXT;)
        if (!scan_take(&in, ',') && !scan_take(&in, ';'))
            read_press(builder, &in, &current);
}
