#include "phrase_cut.h"

#include <string.h>

#include "base/compiler.h"

enum {
    NEVER = MAX_PATTERNS,    /* the next use of a phrase that has none */
    UNREACHABLE = INT32_MAX, /* bits */
};

static uint32_t smaller(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

static uint32_t bits_from_new_pattern(const struct choice *choice)
{
    return smaller(choice->phrase_bits, choice->plain_bits + PATTERN_HEADER_BITS);
}

static void try_phrase(struct phrase_book *book, size_t at, unsigned slot)
{
    struct choice *choice = &book->choices[at];
    size_t end = at;

    for (unsigned plays = 1; plays <= MAX_PLAYS && book->occurs[end] & slot_bit(slot); plays++) {
        end += book->lengths[slot];

        const uint32_t bits = PATTERN_HEADER_BITS + bits_from_new_pattern(&book->choices[end]);
        if (bits <= choice->phrase_bits)
            *choice = (struct choice){bits, choice->plain_bits, (uint8_t)slot, (uint8_t)plays};
        book->work++;
    }
}

/* A shortest path in which every use of a phrase costs a replay: each is defined once anyway. */
static void choose(struct phrase_book *book, uint64_t offered)
{
    const struct mark *marks = book->score->marks;
    uint32_t onwards = 0;

    book->choices[book->score->count] = (struct choice){.phrase_bits = 0};
    for (size_t at = book->score->count; at-- > 0;) {
        struct choice *choice = &book->choices[at];

        *choice = (struct choice){.phrase_bits = UNREACHABLE,
                                  .plain_bits = marks[at + 1].bits - marks[at].bits + onwards};
        for (uint64_t slots = book->occurs[at] & offered; slots != 0; slots &= slots - 1)
            try_phrase(book, at, lowest_bit(slots));
        onwards = smaller(choice->phrase_bits, choice->plain_bits);
    }
    book->work += book->score->count;
}

/* Adds a pattern, or lengthens the plain one before it. */
static void append(struct cut *cut, struct pattern pattern, unsigned slot)
{
    if (slot == PLAIN && cut->count > 0 && cut->slots[cut->count - 1] == PLAIN) {
        cut->patterns[cut->count - 1].length += pattern.length;
    } else {
        cut->patterns[cut->count] = pattern;
        cut->slots[cut->count++] = (uint8_t)slot;
    }
}

/* Follows the choices, noting which phrases play more than once. False if patterns run out. */
static bool follow_choices(const struct phrase_book *book, struct cut *cut)
{
    uint64_t seen = 0;

    cut->count = 0;
    cut->phrases = 0;
    for (uint32_t at = 0; at < book->score->count;) {
        const struct choice *choice = &book->choices[at];
        const uint32_t start = at;

        if (cut->count == MAX_PATTERNS)
            return false;
        const bool after_plain = cut->count > 0 && cut->slots[cut->count - 1] == PLAIN;
        if (after_plain || choice->phrase_bits == bits_from_new_pattern(choice)) {
            const uint32_t length = book->lengths[choice->slot];

            append(cut,
                   (struct pattern){
                       .start = at, .length = length, .loop = (uint8_t)(choice->plays - 1)},
                   choice->slot);
            cut->phrases |= slot_bit(choice->slot) & (choice->plays > 1 ? UINT64_MAX : seen);
            seen |= slot_bit(choice->slot);
            at += length * choice->plays;
        } else {
            do
                at++;
            while (book->choices[at].plain_bits < book->choices[at].phrase_bits);
            append(cut, (struct pattern){.start = start, .length = at - start}, PLAIN);
        }
    }
    return true;
}

/* A phrase that plays only once is just plain notes. */
static void dissolve_lone_phrases(struct cut *cut)
{
    const size_t count = cut->count;

    cut->count = 0;
    for (size_t i = 0; i < count; i++)
        append(cut, cut->patterns[i],
               cut->phrases & slot_bit(cut->slots[i]) ? cut->slots[i] : PLAIN);
}

/* What a player has stored under one id. */
struct shelf {
    size_t next_use; /* the pattern that will replay it, or NEVER */
    struct pattern *definition;
};

/*
 * Every pattern overwrites an id, so take the one that is needed last. A phrase tries the high
 * ids first: a replay of A is all zero bits, which a lenient reader may take for padding.
 */
static unsigned choose_id(const struct shelf *shelves, bool to_keep)
{
    unsigned best = 0;

    for (unsigned id = 1; id < PATTERN_IDS; id++)
        if (shelves[id].next_use + to_keep > shelves[best].next_use)
            best = id;
    return best;
}

/* Gives each pattern its id, and makes it a replay if its phrase is still stored. */
static void assign_ids(struct cut *cut, struct pattern **definitions)
{
    struct shelf shelves[PATTERN_IDS];
    uint8_t next_use[MAX_PATTERNS];
    uint8_t upcoming[SLOTS + 1];

    memset(upcoming, NEVER, sizeof upcoming);
    for (size_t i = cut->count; i-- > 0;) {
        next_use[i] = upcoming[cut->slots[i]];
        if (cut->slots[i] != PLAIN)
            upcoming[cut->slots[i]] = (uint8_t)i;
    }
    for (unsigned id = 0; id < PATTERN_IDS; id++)
        shelves[id] = (struct shelf){NEVER, NULL};

    for (size_t i = 0; i < cut->count; i++) {
        struct pattern *pattern = &cut->patterns[i];
        unsigned id = 0;

        while (id < PATTERN_IDS && shelves[id].next_use != i)
            id++;
        pattern->replay = id < PATTERN_IDS;
        if (!pattern->replay) {
            id = choose_id(shelves, next_use[i] != NEVER);
            shelves[id].definition = pattern;
        }
        pattern->id = (uint8_t)id;
        shelves[id].next_use = next_use[i];
        definitions[i] = shelves[id].definition;
    }
}

/*
 * A player that reruns a replay needs the definition to state whatever differs at each use. One
 * that repeats the stored notes may keep the settings from before the replay, so the next
 * written pattern has to suit both. The scale changes so often that each states its own.
 */
static size_t state_settings(const struct score *score, struct cut *cut,
                             struct pattern *const *definitions)
{
    struct settings kept = score->marks[0].held;
    size_t further = 0; /* patterns, at most, into which the encoder cuts long plain ones */
    size_t bits = 0;

    for (size_t i = 0; i < cut->count; i++) {
        const struct pattern *pattern = &cut->patterns[i];
        const size_t end = pattern->start + pattern->length;
        const struct mark *mark = &score->marks[pattern->start];
        const struct run run = score_run(score, pattern->start, end);
        unsigned lead = mark->pending | mark->restated | ONLY_SCALE;

        if (pattern->loop > 0)
            lead |= score_wrap(score, pattern->start, end);
        if (!pattern->replay) {

            lead |= settings_differ(kept, mark->needed);
            kept = score->marks[end].held;

            bits += run.bits;
        }
        lead &= run.used & ~(unsigned)definitions[i]->lead;
        definitions[i]->lead |= (uint8_t)lead;
        bits += score->bits_to_state[lead];
        if (cut->slots[i] == PLAIN && run.instructions + SETTINGS > MAX_INSTRUCTIONS)
            further += run.instructions / (MAX_INSTRUCTIONS - 2 * SETTINGS);
    }
    bits +=
        (cut->count + further) * PATTERN_HEADER_BITS + further * score->bits_to_state[ALL_SETTINGS];
    return cut->count + further <= MAX_PATTERNS ? bits : SIZE_MAX;
}

void nok__cut_by_phrases(struct phrase_book *book, uint64_t offered, struct cut *cut)
{
    struct pattern *definitions[MAX_PATTERNS];

    choose(book, offered);
    cut->bits = SIZE_MAX;
    if (!follow_choices(book, cut))
        return;
    dissolve_lone_phrases(cut);
    assign_ids(cut, definitions);
    cut->bits = state_settings(book->score, cut, definitions);
}
