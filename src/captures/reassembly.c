/*
 * Parts wait here for the rest of their message. A finished message stays too, while there is
 * room, so that a late duplicate of one of its parts is known for what it is.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "receiver.h"

enum {
    MOST_BYTES = 4 << 20
};

struct slot {
    uint8_t *data; /* NULL until the part has come */
    size_t size;
};

struct assembly {
    uint16_t reference;
    uint8_t total;
    uint8_t count;    /* of the parts that have come; at the total the message is finished */
    uint8_t rival;    /* the part that differed from an earlier, finished message's; or 0 */
    bool spoiled;     /* by a conflict, which has been reported */
    uint8_t repeated; /* the first so many parts of the finished message have just come again */
    bool resent;      /* and other messages came before them */
    size_t last_finding;
    struct origin origin;
    struct slot slots[];
};

struct complaint {
    struct receiver *receiver;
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
    diagnose(complaint->receiver->diagnostics, complaint->severity, &origin->place, "%s%s%s%s%s%s",
             report->message, origin->party[0] ? " (" : "", origin->party,
             origin->party[0] ? ")" : "", rivalry, complaint->remark);
}

/* Has the library say what is wrong with the parts, and reads as much as there is to read. */
static void join(struct complaint *complaint, const struct nok_part *parts, size_t count)
{
    static uint8_t payload[MOST_BYTES + TEXT_LIMIT];
    const struct nok_listener listener = {.error = complain, .context = complaint};
    size_t size = 0;
    const enum nok_status status =
        nok_sms_join(parts, count, payload, sizeof payload, &size, &listener);

    if (status == NOK_OK ||
        (status == NOK_ERROR_MISSING_PART && size > 0 && reads_up_to_fault(complaint->receiver)))
        read_payload(complaint->receiver, payload, size, &complaint->origin->place);
}

static struct nok_part part_in(const struct assembly *assembly, size_t index)
{
    return (struct nok_part){.data = assembly->slots[index].data,
                             .size = assembly->slots[index].size,
                             .reference = assembly->reference,
                             .total = assembly->total,
                             .number = (uint8_t)(index + 1)};
}

static void deliver(struct receiver *receiver, const struct assembly *assembly, const char *remark)
{
    struct complaint complaint = {receiver, &assembly->origin,
                                  assembly->slots[0].size > 0 ? fault_severity(receiver) : ERROR,
                                  assembly->rival, remark};
    struct nok_part parts[NOK_MAX_PARTS];
    size_t count = 0;

    for (size_t i = 0; i < assembly->total; i++)
        if (assembly->slots[i].data)
            parts[count++] = part_in(assembly, i);
    if (!assembly->spoiled)
        join(&complaint, parts, count);
}

static size_t bare_size(size_t total)
{
    return sizeof(struct assembly) + total * sizeof(struct slot);
}

static void empty_slot(struct receiver *receiver, struct assembly *assembly, struct slot *slot)
{
    if (slot->data) {
        assembly->count--;
        receiver->assembly_bytes -= slot->size;
        free(slot->data);
    }
    *slot = (struct slot){.data = NULL};
}

static void drop(struct receiver *receiver, size_t index, const char *remark)
{
    struct assembly *assembly = receiver->assemblies[index];

    if (assembly->count < assembly->total) {
        deliver(receiver, assembly, remark);
        settle(receiver, &assembly->origin.place);
    }
    for (size_t i = 0; i < assembly->total; i++)
        empty_slot(receiver, assembly, &assembly->slots[i]);
    receiver->assembly_bytes -= bare_size(assembly->total);
    free(assembly);
    memmove(&receiver->assemblies[index], &receiver->assemblies[index + 1],
            (--receiver->assembly_count - index) * sizeof(struct assembly *));
}

/* Forgets the oldest finished message, or else gives up on the oldest of all. */
static void make_room(struct receiver *receiver)
{
    while (receiver->assembly_count == MOST_ASSEMBLIES || receiver->assembly_bytes > MOST_BYTES) {
        size_t oldest = 0;

        while (oldest < receiver->assembly_count &&
               receiver->assemblies[oldest]->count < receiver->assemblies[oldest]->total)
            oldest++;
        drop(receiver, oldest < receiver->assembly_count ? oldest : 0,
             "; gave up at the limit of 4096 messages or 4 MiB waiting");
    }
}

/* Returns NULL if memory runs out. */
static struct assembly *find_or_add(struct receiver *receiver, const struct nok_part *part,
                                    const struct origin *origin)
{
    for (size_t i = receiver->assembly_count; i-- > 0;) {
        struct assembly *assembly = receiver->assemblies[i];

        if (assembly->reference == part->reference && assembly->total == part->total &&
            strcmp(assembly->origin.party, origin->party) == 0)
            return assembly;
    }

    struct assembly *assembly = calloc(1, bare_size(part->total));
    if (assembly) {
        assembly->reference = part->reference;
        assembly->total = part->total;
        assembly->origin = *origin;
        receiver->assemblies[receiver->assembly_count++] = assembly;
        receiver->assembly_bytes += bare_size(part->total);
    }
    return assembly;
}

/*
 * A part of a finished message has come again. That is a duplicate, unless the whole message comes
 * again, in one piece and after others: then the tone was sent twice.
 */
static void note_duplicate(struct receiver *receiver, struct assembly *assembly, uint8_t number,
                           bool adjacent)
{
    if (number == 1)
        assembly->resent = !adjacent;
    assembly->repeated = number == 1 || (adjacent && number == assembly->repeated + 1) ? number : 0;
    if (assembly->repeated == assembly->total && assembly->resent)
        deliver(receiver, assembly, "");
}

/* A new message has a finished one's reference. It may have begun with what seemed duplicates. */
static void reuse(struct receiver *receiver, struct assembly *assembly, uint8_t number,
                  bool adjacent, const struct origin *origin)
{
    const size_t kept = adjacent && assembly->repeated == number - 1 ? assembly->repeated : 0;

    for (size_t i = kept; i < assembly->total; i++)
        empty_slot(receiver, assembly, &assembly->slots[i]);
    if (kept > 0)
        diagnose(receiver->diagnostics, WARNING, &origin->place,
                 "part %u differs from that of an earlier message with reference %u, and the parts "
                 "before it do not; joined them as a new message",
                 number, assembly->reference);
    assembly->origin = *origin;
    assembly->rival = number;
    assembly->repeated = 0;
    assembly->spoiled = false;
}

/* Returns false if memory runs out. */
static bool add_part(struct receiver *receiver, struct assembly *assembly,
                     const struct nok_part *part, const struct origin *origin)
{
    struct slot *slot = &assembly->slots[part->number - 1];
    const bool finished = assembly->count == assembly->total;
    const bool adjacent = assembly->last_finding + 1 == receiver->findings;

    assembly->last_finding = receiver->findings;
    if (slot->data && slot->size == part->size && memcmp(slot->data, part->data, part->size) == 0) {
        if (finished)
            note_duplicate(receiver, assembly, part->number, adjacent);
        return true;
    }
    if (slot->data && !finished) {
        const struct nok_part rivals[] = {part_in(assembly, part->number - 1U), *part};

        join(&(struct complaint){receiver, origin, ERROR, 0, ""}, rivals, COUNT_OF(rivals));
        assembly->spoiled = true;
        return true;
    }

    uint8_t *copy = malloc(part->size + 1);
    if (!copy)
        return false;
    if (finished)
        reuse(receiver, assembly, part->number, adjacent, origin);
    *slot = (struct slot){memcpy(copy, part->data, part->size), part->size};
    receiver->assembly_bytes += part->size;
    if (++assembly->count == assembly->total)
        deliver(receiver, assembly, "");
    return true;
}

void reassemble(struct receiver *receiver, const struct nok_part *part, const struct origin *origin)
{
    if (part->total == 1 || (part->port != 0 && part->port != NOK_PORT)) {
        join(&(struct complaint){receiver, origin, ERROR, 0, ""}, part, 1);
        return;
    }

    struct assembly *assembly = find_or_add(receiver, part, origin);
    if (!assembly || !add_part(receiver, assembly, part, origin))
        diagnose(receiver->diagnostics, ERROR, &origin->place, "out of memory");
    make_room(receiver);
}

void reassembly_end(struct receiver *receiver)
{
    while (receiver->assembly_count > 0)
        drop(receiver, 0, "");
}
