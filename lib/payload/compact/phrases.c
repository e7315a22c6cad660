/*
 * The search for phrases worth replaying. The best set is too costly to find exactly, so this
 * anneals: it changes the set at random, keeps what is smaller, and early on also what is a little
 * larger. The seed and the amount of work are fixed, so a song always gives the same payload.
 */
#include <stdlib.h>
#include <string.h>

#include "base/compiler.h"
#include "phrase_cut.h"
#include "planners.h"

enum {
    WORK_PER_NOTE = 10000,
    MOST_WORK = 4000 * WORK_PER_NOTE, /* a longer tune is far beyond what SMS can carry */
    TRIES_PER_REPEAT = 60,
    FIRST_TOLERANCE = 90, /* bits by which a change may be worse and still be kept */
    PAIR_HASH_BITS = 10,
};

struct search {
    struct phrase_book book;
    uint32_t *twins;   /* for each note, a ring of the others that open the same two notes */
    uint32_t *repeats; /* the notes that have a twin */
    size_t repeat_count;
    uint64_t random;
    uint64_t offered; /* the phrases to try next */
    uint64_t taken;   /* the slots that are offered or in the current cut */
    struct cut *current;
    struct cut cuts[2];
};

static uint32_t random_below(struct search *search, size_t limit)
{
    search->random = search->random * UINT64_C(6364136223846793005) + 1;
    return (uint32_t)((search->random >> 32) * limit >> 32);
}

/* Notes whose pairs merely share a hash are harmless: every match is checked. */
static void link_twins(struct search *search)
{
    const struct score *score = search->book.score;
    uint32_t first[1 << PAIR_HASH_BITS];

    memset(first, 0xFF, sizeof first);
    for (uint32_t i = 0; i + 1 < score->count; i++) {
        const uint32_t hash = (score->keys[i] * 0x9E3779B1U + score->keys[i + 1]) * 0x85EBCA6BU;
        uint32_t *head = &first[hash >> (32 - PAIR_HASH_BITS)];

        if (*head == UINT32_MAX)
            *head = search->twins[i] = i;
        search->twins[i] = search->twins[*head];
        search->twins[*head] = i;
    }
    for (uint32_t i = 0; i + 1 < score->count; i++)
        if (search->twins[i] != i)
            search->repeats[search->repeat_count++] = i;
}

static void offer(struct search *search, struct range range)
{
    struct phrase_book *book = &search->book;
    const struct score *score = book->score;

    if (range.start >= range.end || range.end > score->count || search->taken == UINT64_MAX ||
        score_run(score, range.start, range.end).instructions + SETTINGS > MAX_INSTRUCTIONS)
        return;

    const unsigned slot = lowest_bit(~search->taken);
    const uint32_t *phrase = score->keys + range.start;
    const uint32_t length = range.end - range.start;

    book->lengths[slot] = length;
    search->taken |= slot_bit(slot);
    search->offered |= slot_bit(slot);
    for (size_t at = 0; at < score->count; at++)
        book->occurs[at] &= ~slot_bit(slot);
    for (size_t at = 0; at + length <= score->count; at++) {
        if (score->keys[at] != phrase[0] || score->keys[at + length - 1] != phrase[length - 1])
            continue;
        book->work += 1 + length / 16;
        if (memcmp(score->keys + at, phrase, length * sizeof *phrase) == 0)
            book->occurs[at] |= slot_bit(slot);
    }
}

/* Offers a range in place of the phrases that it overlaps, and what is left of those. */
static void carve(struct search *search, struct range range)
{
    const struct cut *cut = search->current;

    for (size_t i = 0; i < cut->count; i++) {
        const uint32_t start = cut->patterns[i].start;
        const uint32_t end = start + cut->patterns[i].length;

        if (cut->slots[i] == PLAIN || end <= range.start || start >= range.end)
            continue;
        search->offered &= ~slot_bit(cut->slots[i]);
        if (start + 1 < range.start)
            offer(search, (struct range){start, range.start});
        if (range.end + 1 < end)
            offer(search, (struct range){range.end, end});
    }
    offer(search, range);
}

static struct range range_of(const struct pattern *pattern)
{
    return (struct range){pattern->start, pattern->start + pattern->length};
}

/* The pattern of the current cut that holds a note. */
static size_t pattern_at(const struct cut *cut, uint32_t note)
{
    size_t i = 0;

    while (i + 1 < cut->count && cut->patterns[i + 1].start <= note)
        i++;
    return i;
}

/* The longest run around a note, within bounds, that stands around one of its twins too. */
static struct range match_twin(struct search *search, uint32_t note, struct range bounds)
{
    const struct score *score = search->book.score;
    uint32_t twin = search->twins[note];

    for (uint32_t hops = random_below(search, 6); hops > 0 || twin == note; hops -= hops > 0)
        twin = search->twins[twin];

    const uint32_t distance = twin > note ? twin - note : note - twin;
    const uint32_t longest =
        distance < MAX_INSTRUCTIONS - SETTINGS ? distance : MAX_INSTRUCTIONS - SETTINGS;
    uint32_t before = 0;
    uint32_t after = 0;

    while (before < longest && note - before > bounds.start && twin > before &&
           score->keys[note - before - 1] == score->keys[twin - before - 1])
        before++;
    while (before + after < longest && note + after < bounds.end && twin + after < score->count &&
           score->keys[note + after] == score->keys[twin + after])
        after++;
    return (struct range){note - before, note + after};
}

static void add_repeat(struct search *search)
{
    const uint32_t note = search->repeats[random_below(search, search->repeat_count)];
    const struct pattern *around = &search->current->patterns[pattern_at(search->current, note)];
    const struct range whole = {0, (uint32_t)search->book.score->count};
    const bool inside = note < range_of(around).end && random_below(search, 2);
    const struct range match = match_twin(search, note, inside ? range_of(around) : whole);

    if (random_below(search, 2))
        carve(search, match);
    else
        offer(search, match);
}

static void drop_phrase(struct search *search)
{
    search->offered &=
        ~slot_bit(search->current->slots[random_below(search, search->current->count)]);
    if (random_below(search, 2))
        add_repeat(search);
}

static void move_edges(struct search *search)
{
    const size_t i = random_below(search, search->current->count);
    struct range range = range_of(&search->current->patterns[i]);
    const uint32_t shift = random_below(search, 7) - 3; /* wraps; offer() checks the result */
    const uint32_t edges = 1 + random_below(search, 3);

    range.start += edges & 1 ? shift : 0;
    range.end += edges & 2 ? shift : 0;
    if (range.start < range.end)
        carve(search, range);
}

static void join_neighbours(struct search *search)
{
    const struct cut *cut = search->current;
    const size_t i = random_below(search, cut->count);
    const struct range range = {cut->patterns[i].start,
                                range_of(&cut->patterns[i + (i + 1 < cut->count)]).end};

    if (random_below(search, 2))
        carve(search, range);
    else
        offer(search, range);
}

static void keep_if_best(const struct cut *cut, struct plan *plan)
{
    if (cut->bits < plan->bits) {
        memcpy(plan->patterns, cut->patterns, cut->count * sizeof *cut->patterns);
        plan->count = cut->count;
        plan->bits = cut->bits;
    }
}

static void anneal(struct search *search, struct plan *plan)
{
    static void (*const changes[])(struct search *) = {add_repeat,  add_repeat, add_repeat,
                                                       drop_phrase, move_edges, join_neighbours};
    const size_t wanted = WORK_PER_NOTE * search->book.score->count;
    const size_t work = wanted < MOST_WORK ? wanted : MOST_WORK;
    const size_t tries = TRIES_PER_REPEAT * search->repeat_count;

    search->current = &search->cuts[0];
    nok__cut_by_phrases(&search->book, 0, search->current);
    for (size_t try = 0; try < tries && search->book.work < work; try++) {
        struct cut *trial = &search->cuts[search->current == search->cuts];
        const size_t by_work = FIRST_TOLERANCE * (work - search->book.work) / work;
        const size_t by_tries = FIRST_TOLERANCE * (tries - try) / tries;
        const size_t tolerance =
            random_below(search, 1 + (by_work < by_tries ? by_work : by_tries));

        search->offered = search->taken = search->current->phrases;
        changes[random_below(search, COUNT_OF(changes))](search);
        if (search->offered == search->current->phrases)
            continue;
        nok__cut_by_phrases(&search->book, search->offered, trial);
        if (trial->bits != SIZE_MAX && trial->bits <= search->current->bits + tolerance) {
            search->current = trial;
            keep_if_best(trial, plan);
        }
    }
}

bool nok__plan_phrases(const struct score *score, struct plan *plan)
{
    const size_t places = score->count + 1;
    struct search search = {.book = {.score = score,
                                     .occurs = calloc(places, sizeof(uint64_t)),
                                     .choices = malloc(places * sizeof(struct choice))},
                            .twins = malloc(places * sizeof(uint32_t)),
                            .repeats = malloc(places * sizeof(uint32_t))};
    const bool allocated =
        search.book.occurs && search.book.choices && search.twins && search.repeats;

    if (allocated) {
        link_twins(&search);
        anneal(&search, plan);
    }
    free(search.book.occurs);
    free(search.book.choices);
    free(search.twins);
    free(search.repeats);
    return allocated;
}
