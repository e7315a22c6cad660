#include "finders.h"

int main(void)
{
    static const struct group groups[] = {
        {"tunes", add_tune_tests},       {"languages", add_language_tests},
        {"captures", add_capture_tests}, {"transit", add_transit_tests},
        {"promise", add_promise_tests},  {"collections", add_collection_tests},
        {"devices", add_device_tests}};

    return run_groups("finders", groups, COUNT_OF(groups));
}
