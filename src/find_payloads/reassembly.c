#include "reassembly.h"

#include <stdio.h>
#include <stdlib.h>

#include "payloads.h"
#include "text/input.h"

enum {
    MOST_ASSEMBLIES = 4096,
    MOST_BYTES = 4 << 20,
};

struct slot {
    uint8_t *data; /* NULL until the part has come */
    size_t size;
};

struct assembly {
    struct assembly *older, *newer;
    struct assembly **bucket, *next_in_bucket;
    uint16_t reference;
    uint16_t port; /* from any part that names one */
    bool is_text;
    uint8_t total;
    uint8_t count;    /* of the parts that have come; at the total the message is finished */
    uint8_t rival;    /* the part that differed from an earlier, finished message's; or 0 */
    bool wanted;      /* it shows a trace of a ringtone, or stood on its own: its faults count */
    bool spoiled;     /* by a conflict, which has been reported */
    uint8_t repeated; /* the first so many parts of the finished message have just come again */
    bool resent;      /* and other messages came before them */
    size_t last_message;
    struct origin origin;
    char *source; /* the origin's, which may be an archive's member that is gone */
    struct slot slots[];
};

struct complaint {
    struct reporter *reporter;
    const struct origin *origin;
    enum severity severity;
    unsigned rival;
    const char *remark;
};

static void complain(void *context, const struct nok_report *report)
{
    const struct complaint *complaint = context;
    const struct origin *origin = complaint->origin;
    char rivalry[MESSAGE_SIZE / 4] = "";

    if (complaint->rival > 0)
        snprintf(rivalry, sizeof rivalry, "; its part %u is different from an earlier part %u",
                 complaint->rival, complaint->rival);
    diagnose(complaint->reporter->diagnostics, complaint->severity, &origin->place,
             "%s%s%s%s%s%s%s", report->message, origin->party[0] ? " (" : "", origin->party,
             origin->party[0] ? ")" : "", rivalry, complaint->remark,
             report->code == NOK_ERROR_MISSING_PART ? advice_on_cuts(origin) : "");
}

/* Has the library say what is wrong with the parts. Returns as much as there is to read. */
static struct bytes join(struct complaint *complaint, const struct nok_part *parts, size_t count)
{
    static uint8_t payload[LONGEST_MESSAGE];
    const struct nok_listener listener = {.error = complain, .context = complaint};
    size_t size = 0;
    const enum nok_status status =
        nok_sms_join(parts, count, payload, sizeof payload, &size, &listener);
    const bool readable = status == NOK_OK || (status == NOK_ERROR_MISSING_PART && size > 0 &&
                                               reads_up_to_fault(complaint->reporter));

    if (status == NOK_ERROR_BUFFER)
        diagnose(complaint->reporter->diagnostics, ERROR, &complaint->origin->place, OVER_LIMIT);
    return (struct bytes){readable ? payload : NULL, size};
}

static struct nok_part part_in(const struct assembly *assembly, size_t index)
{
    return (struct nok_part){.data = assembly->slots[index].data,
                             .size = assembly->slots[index].size,
                             .reference = assembly->reference,
                             .total = assembly->total,
                             .number = (uint8_t)(index + 1)};
}

static bool deliver(struct reassembly *reassembly, const struct assembly *assembly,
                    const char *remark, struct content *content, struct origin *origin)
{
    struct complaint complaint = {reassembly->reporter, &assembly->origin,
                                  assembly->slots[0].size > 0 ? fault_severity(reassembly->reporter)
                                                              : ERROR,
                                  assembly->rival, remark};
    struct nok_part parts[NOK_MAX_PARTS];
    size_t count = 0;

    for (size_t i = 0; i < assembly->total; i++)
        if (assembly->slots[i].data)
            parts[count++] = part_in(assembly, i);

    const struct bytes whole =
        assembly->spoiled ? (struct bytes){NULL, 0} : join(&complaint, parts, count);
    content->part =
        (struct nok_part){whole.data, whole.size, assembly->port, .total = 1, .number = 1};
    content->is_text = assembly->is_text;
    *origin = assembly->origin;
    if (assembly->wanted && origin->trust == BY_CHANCE)
        origin->trust = IN_FIELD;
    return whole.data != NULL;
}

static size_t bare_size(size_t total)
{
    return sizeof(struct assembly) + total * sizeof(struct slot);
}

static void empty_slot(struct reassembly *reassembly, struct assembly *assembly, struct slot *slot)
{
    if (slot->data) {
        assembly->count--;
        reassembly->bytes -= slot->size;
        free(slot->data);
    }
    *slot = (struct slot){.data = NULL};
}

static void retire(struct reassembly *reassembly, struct assembly *assembly)
{
    struct assembly **link = assembly->bucket;

    for (size_t i = 0; i < assembly->total; i++)
        empty_slot(reassembly, assembly, &assembly->slots[i]);
    while (*link != assembly)
        link = &(*link)->next_in_bucket;
    *link = assembly->next_in_bucket;
    *(assembly->older ? &assembly->older->newer : &reassembly->oldest) = assembly->newer;
    *(assembly->newer ? &assembly->newer->older : &reassembly->newest) = assembly->older;
    reassembly->bytes -= bare_size(assembly->total);
    reassembly->count--;
    reassembly->retired = assembly;
}

bool give_up(struct reassembly *reassembly, bool end, struct content *content,
             struct origin *origin)
{
    struct assembly *assembly = reassembly->oldest;

    if (reassembly->retired) {
        free(reassembly->retired->source);
        free(reassembly->retired);
        reassembly->retired = NULL;
    }
    if (!assembly ||
        !(end || reassembly->count >= MOST_ASSEMBLIES || reassembly->bytes > MOST_BYTES))
        return false;

    /* Room is made at the cost of a message that is no loss, if there is one. */
    while (!end && assembly && assembly->wanted && assembly->count < assembly->total)
        assembly = assembly->newer;
    assembly = assembly ? assembly : reassembly->oldest;
    content->part = (struct nok_part){.data = NULL};
    *origin = assembly->origin;
    if (assembly->wanted && assembly->count < assembly->total)
        deliver(reassembly, assembly,
                end ? "" : "; gave up at the limit of 4096 messages or 4 MiB waiting", content,
                origin);
    retire(reassembly, assembly);
    return true;
}

/* Returns false if memory runs out. */
static bool set_origin(struct assembly *assembly, const struct origin *origin)
{
    const size_t size = strlen(origin->place.source) + 1;
    char *source = malloc(size);

    if (!source)
        return false;
    assembly->origin = *origin;
    assembly->origin.place.source = memcpy(source, origin->place.source, size);
    free(assembly->source);
    assembly->source = source;
    return true;
}

/* Returns NULL if memory runs out. */
static struct assembly *find_or_add(struct reassembly *reassembly, const struct content *content,
                                    const struct origin *origin)
{
    const struct nok_part *part = &content->part;
    size_t hash = part->reference;

    for (const char *at = origin->party; *at; at++)
        hash = hash * 31 + (uint8_t)*at;

    struct assembly **bucket = &reassembly->buckets[hash % COUNT_OF(reassembly->buckets)];
    for (struct assembly *assembly = *bucket; assembly; assembly = assembly->next_in_bucket)
        if (assembly->reference == part->reference && assembly->total == part->total &&
            assembly->is_text == content->is_text &&
            strcmp(assembly->origin.party, origin->party) == 0)
            return assembly;

    struct assembly *assembly = calloc(1, bare_size(part->total));
    if (!assembly || !set_origin(assembly, origin)) {
        free(assembly);
        return NULL;
    }
    assembly->reference = part->reference;
    assembly->total = part->total;
    assembly->is_text = content->is_text;
    assembly->bucket = bucket;
    assembly->next_in_bucket = *bucket;
    assembly->older = reassembly->newest;
    *(assembly->older ? &assembly->older->newer : &reassembly->oldest) = assembly;
    *bucket = reassembly->newest = assembly;
    reassembly->count++;
    reassembly->bytes += bare_size(part->total);
    return assembly;
}

/*
 * A part of a finished message has come again. That is a duplicate, unless the whole message comes
 * again, in one piece and after others: then the tone was sent twice.
 */
static bool is_sent_again(struct assembly *assembly, uint8_t number, bool adjacent)
{
    if (number == 1)
        assembly->resent = !adjacent;
    assembly->repeated = number == 1 || (adjacent && number == assembly->repeated + 1) ? number : 0;
    return assembly->repeated == assembly->total && assembly->resent;
}

/* A new message has a finished one's reference. It may have begun with what seemed duplicates. */
static void reuse(struct reassembly *reassembly, struct assembly *assembly, uint8_t number,
                  bool adjacent)
{
    const size_t kept = adjacent && assembly->repeated == number - 1 ? assembly->repeated : 0;

    for (size_t i = kept; i < assembly->total; i++)
        empty_slot(reassembly, assembly, &assembly->slots[i]);
    if (kept > 0 && assembly->wanted)
        diagnose(reassembly->reporter->diagnostics, WARNING_GUESS, &assembly->origin.place,
                 "part %u differs from that of an earlier message with reference %u, and the parts "
                 "before it do not; joined them as a new message",
                 number, assembly->reference);
    assembly->rival = number;
    assembly->repeated = 0;
    assembly->spoiled = false;
    assembly->wanted &= kept > 0;
    assembly->port = kept > 0 ? assembly->port : 0;
}

static bool is_wanted(const struct nok_part *part, enum trust trust)
{
    const struct bytes data = {part->data, part->size};

    return trust == ON_ITS_OWN || (trust == IN_FIELD && part->port != 0) ||
           (part->number == 1 &&
            (opens_plainly(data) || envelope_of(data, trust) == &sckl_envelope));
}

static bool run_out_of_memory(const struct reassembly *reassembly, const struct origin *origin)
{
    diagnose(reassembly->reporter->diagnostics, ERROR, &origin->place, "out of memory");
    return false;
}

/* Returns whether the message is to be delivered. */
static bool add_part(struct reassembly *reassembly, struct assembly *assembly,
                     const struct nok_part *part, const struct origin *origin)
{
    struct slot *slot = &assembly->slots[part->number - 1];
    const bool finished = assembly->count == assembly->total;
    const bool adjacent = assembly->last_message + 1 == reassembly->reporter->messages;
    const bool wanted = is_wanted(part, origin->trust);

    assembly->last_message = reassembly->reporter->messages;
    if (slot->data && slot->size == part->size && memcmp(slot->data, part->data, part->size) == 0)
        return finished && is_sent_again(assembly, part->number, adjacent);
    if (slot->data && !finished && assembly->wanted) {
        struct nok_part rivals[] = {part_in(assembly, part->number - 1U), *part};

        rivals[1].port = 0;
        join(&(struct complaint){reassembly->reporter, origin, ERROR, 0, ""}, rivals,
             COUNT_OF(rivals));
        assembly->spoiled = true;
        return false;
    }

    uint8_t *copy = malloc(part->size + 1);
    if (!copy || (slot->data && !set_origin(assembly, origin))) {
        free(copy);
        return run_out_of_memory(reassembly, origin);
    }
    if (slot->data)
        reuse(reassembly, assembly, part->number, adjacent);
    *slot = (struct slot){memcpy(copy, part->data, part->size), part->size};
    reassembly->bytes += part->size;
    assembly->wanted |= wanted;
    assembly->port = part->port ? part->port : assembly->port;
    return ++assembly->count == assembly->total;
}

bool reassemble(struct reassembly *reassembly, struct content *content, struct origin *origin)
{
    const struct nok_part *part = &content->part;

    if (part->port != 0 && part->port != NOK_PORT && part->port != PROFILE_PORT) {
        if (origin->trust > BY_CHANCE)
            join(&(struct complaint){reassembly->reporter, origin, ERROR, 0, ""}, part, 1);
        return false;
    }
    if (part->total == 1)
        return true;

    struct assembly *assembly = find_or_add(reassembly, content, origin);
    if (!assembly)
        return run_out_of_memory(reassembly, origin);
    return add_part(reassembly, assembly, part, origin) &&
           deliver(reassembly, assembly, "", content, origin);
}
