#include "support.h"

int main(void)
{
    static const struct group groups[] = {
        {"rtttl", add_rtttl_tests},           {"payload", add_payload_tests},
        {"compaction", add_compaction_tests}, {"sms", add_sms_tests},
        {"notations", add_notation_tests},    {"midi", add_midi_tests},
        {"excerpt", add_excerpt_tests},       {"fast", add_fast_tests},
        {"contract", add_contract_tests},     {"tune", add_exact_tune_tests},
        {"midi tune", add_midi_tune_tests}};

    return run_groups("libnoktone", groups, COUNT_OF(groups));
}
