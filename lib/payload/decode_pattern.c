#include "decode_pattern.h"

#include "fast_runs.h"
#include "song/song.h"

/* Where a pattern's instructions stand, and what they started from. */
struct stored_pattern {
    size_t position;
    unsigned count; /* 0 while the id is unused */
    struct settings entry;
};

struct player {
    struct decoder *decoder;
    struct settings settings;
    struct stored_pattern *stored; /* by id */
    unsigned stated;               /* the settings that the current run of a pattern has stated */
    unsigned inherited;            /* and those that its notes used before that */
    bool warned_of_repeat;
};

static void explain_note(struct decoder *decoder, const struct nok_note *note)
{
    static const char *const modifiers[] = {"", " dotted", " double-dotted", " two-thirds"};

    if (note->pitch == NOK_PAUSE)
        EXPLAIN(decoder, "pause, 1/%u%s", 1U << note->duration, modifiers[note->modifier]);
    else
        EXPLAIN(decoder, "note %s%d, 1/%u%s", nok__pitch_names[note->pitch],
                note->scale + LOWEST_OCTAVE, 1U << note->duration, modifiers[note->modifier]);
}

static void read_note(struct player *player)
{
    struct decoder *decoder = player->decoder;
    struct nok_note note = note_with(player->settings);

    note.pitch = (uint8_t)take(decoder, PITCH_BITS, "the rest of a note");
    note.duration = (uint8_t)take(decoder, DURATION_BITS, "the rest of a note");
    note.modifier = (uint8_t)take(decoder, MODIFIER_BITS, "the rest of a note");
    note.scale = note.pitch == NOK_PAUSE ? 0 : setting_of(player->settings, SETTING_SCALE);

    if (note.pitch > NOK_B)
        nok__decoder_fail(decoder, NOK_ERROR_RESERVED, "reserved pitch %u; expected 0 to %d",
                          note.pitch, NOK_B);
    if (note.duration > NOK_THIRTY_SECOND)
        nok__decoder_fail(decoder, NOK_ERROR_RESERVED, "reserved duration %u; expected 0 to %d",
                          note.duration, NOK_THIRTY_SECOND);
    if (decoder->song->count == NOK_MAX_NOTES)
        nok__decoder_fail(decoder, NOK_ERROR_LIMIT,
                          "the song unrolls to more than the limit of %d notes", NOK_MAX_NOTES);
    if (decoder->status != NOK_OK)
        return;
    explain_note(decoder, &note);
    player->inherited |= settings_used_by(note.pitch) & ~player->stated;
    song_append(decoder->song, note);
}

static inline void read_setting(struct player *player, enum setting setting)
{
    static const char *const styles[] = {"natural", "continuous", "staccato", "reserved"};
    struct decoder *decoder = player->decoder;
    const unsigned value =
        take(decoder, setting_formats[setting].width, "the rest of an instruction");

    switch (setting) {
    case SETTING_TEMPO:
        EXPLAIN(decoder, "tempo %u", nok_tempo_bpm(value));
        break;
    case SETTING_STYLE:
        if (value > NOK_STACCATO)
            nok__decoder_fail(decoder, NOK_ERROR_RESERVED, "reserved style %u; expected 0 to %d",
                              value, NOK_STACCATO);
        EXPLAIN(decoder, "style %s", styles[value]);
        break;
    case SETTING_VOLUME:
        EXPLAIN(decoder, "volume %u", value);
        break;
    default:
        EXPLAIN(decoder, "scale %u: octave %u", value, value + LOWEST_OCTAVE);
    }
    player->settings = settings_with(player->settings, setting, (uint8_t)value);
    player->stated |= 1U << setting;
}

static void read_instruction(struct player *player, unsigned index, unsigned count)
{
    const unsigned code = take(player->decoder, CODE_BITS, "another instruction");

    if (code == CODE_NOTE) {
        read_note(player);
        return;
    }
    for (enum setting setting = 0; setting < SETTINGS; setting++) {
        if (setting_formats[setting].code == code) {
            read_setting(player, setting);
            return;
        }
    }
    nok__decoder_fail(player->decoder, NOK_ERROR_RESERVED,
                      "reserved code %u in instruction %u of %u; expected 1 to 5", code, index + 1,
                      count);
}

/* No instruction opens with zeros, so these are filler: a payload cut short has none. */
static bool song_plainly_ends(const struct bit_reader *in)
{
    return bits_left(in) >= CODE_BITS && bits_rest_is_zero(in);
}

/* Returns how many of the instructions the fast path has taken. */
static unsigned read_run(struct player *player, unsigned instructions)
{
    struct decoder *decoder = player->decoder;
    struct nok_song *song = decoder->song;
    const size_t room = song->capacity < NOK_MAX_NOTES ? song->capacity : NOK_MAX_NOTES;
    struct run_state state = {player->settings, instructions};

    if (decoder->explaining || song->count >= room)
        return 0;
    song->count +=
        nok__decode_run(&decoder->in, &state, song->notes + song->count, room - song->count);
    decoder->field_start = decoder->in.position;
    player->settings = state.settings;
    return instructions - state.instructions;
}

/* Returns how many instructions there really were. */
static unsigned read_instructions(struct player *player, unsigned count, bool last)
{
    struct decoder *decoder = player->decoder;

    for (unsigned i = 0; i < count && decoder->status == NOK_OK;) {
        const unsigned code = bits_peek(&decoder->in, CODE_BITS);

        if (last && code == 0 && song_plainly_ends(&decoder->in)) {
            nok__decoder_warn(decoder, NOK_WARNING_COUNT,
                              "the pattern announces %u instructions, but the song ends after %u",
                              count, i);
            return i;
        }
        const unsigned run = code <= CODE_SCALE ? read_run(player, count - i) : 0;
        if (run == 0)
            read_instruction(player, i++, count);
        i += run;
    }
    return count;
}

/* Runs a stored pattern's instructions again, with the settings as they are now. */
static void rerun(struct player *player, const struct stored_pattern *pattern, size_t header)
{
    struct decoder *decoder = player->decoder;
    const size_t resume = decoder->in.position;
    const bool explaining = decoder->explaining;
    const unsigned changed = settings_differ(player->settings, pattern->entry);

    player->stated = player->inherited = 0;
    decoder->explaining = false;
    decoder->in.position = decoder->field_start = pattern->position;
    for (unsigned i = 0; i < pattern->count && decoder->status == NOK_OK; i++)
        read_instruction(player, i, pattern->count);
    decoder->in.position = decoder->field_start = resume;
    decoder->explaining = explaining;

    if (changed & player->inherited && !player->warned_of_repeat) {
        player->warned_of_repeat = true;
        nok__report(decoder->listener, NOK_WARNING_REPEAT,
                    (struct span){header, header + PATTERN_HEADER_BITS},
                    "this pattern repeats with another scale, tempo, style or volume than it "
                    "began with; some players follow that and some do not");
    }
}

static unsigned read_loop(struct decoder *decoder)
{
    const unsigned loop = take(decoder, LOOP_BITS, "a pattern's loop");

    if (loop == NOK_LOOP_ENDLESS)
        EXPLAIN(decoder, "loop %u: endless", loop);
    else if (loop > 0)
        EXPLAIN(decoder, "loop %u: plays %u times", loop, loop + 1);
    else
        EXPLAIN(decoder, "loop 0: plays once");
    return loop;
}

static void read_pattern(struct player *player, bool lone, bool last)
{
    struct decoder *decoder = player->decoder;
    const size_t header = decoder->in.position;
    const unsigned code = take(decoder, CODE_BITS, "a pattern");

    if (code != CODE_PATTERN)
        nok__decoder_fail(decoder, NOK_ERROR_RESERVED, "found code %u; expected 0, a pattern",
                          code);
    const unsigned id = take(decoder, ID_BITS, "a pattern's id");
    EXPLAIN(decoder, "pattern %c", 'A' + id);
    const unsigned loop = read_loop(decoder);
    const unsigned count = take(decoder, INSTRUCTION_COUNT_BITS, "an instruction count");

    struct stored_pattern *pattern = &player->stored[id];
    if (count == 0 && pattern->count == 0)
        nok__decoder_fail(decoder, NOK_ERROR_REPLAY,
                          "a replay of pattern %c, which has not been stored", 'A' + id);
    EXPLAIN(decoder, "instruction count %u%s", count, count == 0 ? ": a replay" : "");
    if (decoder->status != NOK_OK)
        return;

    if (lone)
        decoder->song->loop = (uint8_t)loop;
    else if (loop == NOK_LOOP_ENDLESS)
        nok__report(decoder->listener, NOK_WARNING_ENDLESS,
                    (struct span){header, decoder->in.position},
                    "only a whole song can loop endlessly; this pattern plays once");

    const size_t before = decoder->song->count;
    if (count > 0) {
        *pattern = (struct stored_pattern){decoder->in.position, count, player->settings};
        pattern->count = read_instructions(player, count, last);
    } else {
        rerun(player, pattern, header);
    }

    const size_t after = decoder->song->count;
    if (lone && loop > 0) {
        rerun(player, pattern, header); /* only to see whether players would differ */
        decoder->song->count = after;
    }
    for (size_t play = 1; !lone && after > before && play < plays_of(loop); play++)
        rerun(player, pattern, header);
}

void nok__read_patterns(struct decoder *decoder)
{
    struct stored_pattern stored[PATTERN_IDS] = {{0}};
    struct player player = {.decoder = decoder, .settings = initial_settings, .stored = stored};
    const unsigned count = take(decoder, PATTERN_COUNT_BITS, "the pattern count");

    EXPLAIN(decoder, "pattern count %u", count);
    for (unsigned i = 0; i < count && decoder->status == NOK_OK; i++)
        read_pattern(&player, count == 1, i + 1 == count);
    if (decoder->song->count == 0)
        nok__decoder_fail(decoder, NOK_ERROR_EMPTY, "the song has no notes");
}
