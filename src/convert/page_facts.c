#include "page_facts.h"

void list_voice(const struct run *run, size_t number, const char *label)
{
    if (!run->facts)
        return;
    put_format(run->facts, "{\"fact\":\"voice\",\"voice\":%zu,\"label\":", number);
    put_json_string(run->facts, label);
    put_string(run->facts, "}\n");
}

void list_excerpt(const struct run *run, uint32_t start_ms)
{
    if (run->facts)
        put_format(run->facts, "{\"fact\":\"excerpt\",\"start\":%.3f}\n", start_ms / 1000.0);
}

void list_offer(const struct run *run, const struct nok_offer *offer)
{
    if (run->facts)
        put_format(run->facts, "{\"fact\":\"offer\",\"voice\":%u,\"start\":%.3f}\n", offer->voice,
                   offer->start_ms / 1000.0);
}

void list_tune(const struct run *run, const struct nok_tune *tune, bool is_exact)
{
    double clock = 0;

    if (!run->facts)
        return;
    put_format(run->facts, "{\"fact\":\"tune\",\"exact\":%s,\"tidy\":%s,\"voice\":%u,\"title\":",
               is_exact ? "true" : "false", tune->timing == NOK_TIDIED ? "true" : "false",
               tune->voice);
    put_json_string(run->facts, tune->title);
    put_string(run->facts, "}\n");
    for (size_t i = 0; run->roll_width > 0 && i < played_notes(tune); i++) {
        const struct nok_tune_note *note = played_note(tune, i);

        if (sounding_share(note) > 0)
            put_format(
                run->facts, "{\"fact\":\"onset\",\"start\":%.3f,\"begins\":%.3f,\"ends\":%.3f}\n",
                tune->timing == NOK_WRITTEN ? clock : note->start, clock, clock + length_of(note));
        clock += length_of(note);
    }
}
