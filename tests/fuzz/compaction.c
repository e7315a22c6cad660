/* Compaction: the same notes on every player, in no more bytes; and a cut that fits. */
#include "fuzz.h"

enum {
    MOST_NOTES = 300
};

/* A byte is a note, a change of setting, or a copy of earlier notes, so that repeats are common. */
static void compose(const uint8_t *data, size_t size, struct nok_song *song)
{
    struct nok_note note = {.tempo = 8, .volume = 7};

    for (size_t i = 0; i < size && song->count < MOST_NOTES; i++) {
        const uint8_t value = data[i] & 0x1F;

        switch (data[i] >> 5) {
        case 0:
            note.tempo = value;
            break;
        case 1:
            note.style = value % 3;
            note.volume = value / 2;
            break;
        case 2:
        case 3:
            for (size_t n = 0, from = data[i] & 0x20 ? 0 : song->count - value - 1;
                 n <= value && from + n < song->count && song->count < MOST_NOTES; n++)
                song->notes[song->count++] = song->notes[from + n];
            break;
        default:
            note.pitch = value % 4;
            note.duration = value / 4 % 2;
            note.scale = data[i] >> 5 & 3;
            song->notes[song->count++] = note;
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const uint8_t loops[] = {0, 0, 0, 0, 0, 1, 2, NOK_LOOP_ENDLESS};
    struct nok_note notes[MOST_NOTES];
    struct nok_song song = {.notes = notes, .capacity = MOST_NOTES};
    size_t least = SIZE_MAX;

    if (size == 0)
        return 0;
    song.loop = loops[data[0] % COUNT_OF(loops)];
    compose(data + 1, size - 1, &song);
    if (song.count == 0)
        return 0;

    struct nok_encode_options options = {.explicit_scale = data[0] >> 7};
    for (; options.compaction <= NOK_COMPACT_PHRASES; options.compaction++) {
        const size_t bytes = require_round_trip(&song, &options);

        require(bytes > 0 && bytes <= least);
        least = options.explicit_scale || options.compaction ? bytes : SIZE_MAX;
    }
    options.compaction = data[0] >> 3 & 1;
    if (nok_fit(&song, least / 2, &options) == NOK_OK)
        require(require_round_trip(&song, &options) <= least / 2);
    return 0;
}
