#include "format/extract/record.h"

#include <stdio.h>

void record_context_to_json(JsonWriter *json, const Record *record)
{
    static const char *const keys[FACT_COUNT] = {[FACT_METHOD] = "method",
                                                 [FACT_REQUEST_URI] = "request_uri",
                                                 [FACT_CSEQ] = "cseq",
                                                 [FACT_FROM] = "from",
                                                 [FACT_ASSERTED_IDENTITY] = "asserted_identity",
                                                 [FACT_SOURCE] = "source",
                                                 [FACT_DESTINATION] = "destination",
                                                 [FACT_LOG_TIME] = "log_time",
                                                 [FACT_SERVICE_TYPE] = "service_type",
                                                 [FACT_DEVICE_TYPE] = "device_type"};
    json_open_object(json);
    for (int fact = 0; fact < FACT_COUNT; fact++)
        if (keys[fact] != NULL && record->facts[fact] != NULL) {
            json_key(json, keys[fact]);
            json_string(json, record->facts[fact]);
        }
    if (record->columns.count > 0) {
        json_key(json, "columns");
        json_open_object(json);
        for (int i = 0; i < record->columns.count; i++) {
            json_key(json, record->columns.items[i].header);
            json_string(json, record->columns.items[i].text);
        }
        json_close_object(json);
    }
    json_close_object(json);
}

const char *fault_describe(Arena *arena, const Fault *fault)
{
    char line[32];
    (void)snprintf(line, sizeof line, "(line %d)", fault->line);
    const char *message = text_join(arena, fault->message, " ", fault->line > 0 ? line : NULL);
    return text_join(arena, message, ". ", fault->hint);
}
