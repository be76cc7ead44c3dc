#include "cli/database/loader.h"

#include "cli/base/console.h"
#include "cli/base/memory.h"
#include "cli/output/row.h"
#include "format/common/datetime.h"

#include <inttypes.h>
#include <search.h>

enum {
    BATCH_ROWS = 2000,
    BATCH_BYTES = 2 << 20
};

static void check(const Loader *loader, const char *failure)
{
    if (failure != NULL)
        stop("%s: the load stopped: %s. What was loaded before stays; put that right, and run the "
             "same command again.",
             loader->sent_file, failure);
}

static void open_rejects(Loader *loader)
{
    loader->rejects = table_open_rejects(&loader->connection, &loader->locations);
    loader->has_opened_rejects = true;
}

void loader_open(Loader *loader, const char *dbname, const char *table, bool keeps_source)
{
    *loader = (Loader){0};
    connection_open(&loader->connection, dbname);
    const char *encoding = PQparameterStatus(loader->connection.server, "server_encoding");
    loader->takes_any_text =
        encoding != NULL && (text_equal(encoding, "UTF8") || text_equal(encoding, "SQL_ASCII"));
    loader->locations = table_open(&loader->connection, table, keeps_source);
    /* Beside a table of the user's own, it is made only when there is something to put in it. */
    if (loader->locations.is_new)
        open_rejects(loader);
    batch_start(&loader->waiting_locations);
    batch_start(&loader->waiting_rejects);
}

/* Waits for the insert that was sent, and gives how many rows it added. */
static int64_t await_insert(Loader *loader)
{
    PGresult *result = PQgetResult(loader->connection.server);
    check(loader, failure_of(&loader->connection, result));
    int64_t added = strtoll(PQcmdTuples(result), NULL, 10);
    for (; result != NULL; result = PQgetResult(loader->connection.server))
        PQclear(result);
    return added;
}

static void commit_sent(Loader *loader)
{
    if (PQtransactionStatus(loader->connection.server) == PQTRANS_IDLE)
        return;
    int64_t added = loader->sent_count > 0 ? await_insert(loader) : 0;
    check(loader, try_query(&loader->connection, "COMMIT", NULL, NULL, NULL));
    loader->added += added;
    loader->present += loader->sent_count - added;
    loader->sent_count = 0;
}

static void send_batch(Loader *loader, Batch *batch, const Table *table)
{
    if (!batch_send(batch, &loader->connection, table))
        check(loader, failure_of(&loader->connection, NULL));
}

void loader_send(Loader *loader)
{
    commit_sent(loader);
    if (loader->waiting_locations.row_count + loader->waiting_rejects.row_count == 0)
        return;
    memcpy(loader->sent_file, loader->waiting_file, sizeof loader->sent_file);
    check(loader, try_query(&loader->connection, "BEGIN", NULL, NULL, NULL));
    check(loader, table_try_lock(&loader->connection, &loader->locations));
    if (loader->waiting_rejects.row_count > 0) {
        send_batch(loader, &loader->waiting_rejects, &loader->rejects);
        await_insert(loader);
    }
    loader->sent_count = loader->waiting_locations.row_count;
    if (loader->sent_count > 0)
        send_batch(loader, &loader->waiting_locations, &loader->locations);
}

typedef struct Character {
    char utf8[5];
    bool is_held;
} Character;

static int compare_characters(const void *a, const void *b)
{
    return strcmp(((const Character *)a)->utf8, ((const Character *)b)->utf8);
}

/* Only the server knows its encoding's repertoire, and it refuses a whole batch for one character.
 */
static bool holds_character(Loader *loader, Span utf8)
{
    Character character = {0};
    memcpy(character.utf8, utf8.data, utf8.length);
    Character **known = tfind(&character, &loader->known_characters, compare_characters);
    if (known != NULL)
        return (*known)->is_held;
    commit_sent(loader);
    character.is_held =
        try_query(&loader->connection, "SELECT $1::text", character.utf8, NULL, NULL) == NULL;
    Character *kept = memcpy(allocate_zeroed(sizeof character), &character, sizeof character);
    require_memory(tsearch(kept, &loader->known_characters, compare_characters));
    return character.is_held;
}

static bool holds_text(Loader *loader, const char *utf8)
{
    for (const char *at = utf8; !loader->takes_any_text && *at != '\0'; at++)
        if ((*at & 0xC0) == 0xC0 &&
            !holds_character(loader, (Span){at, utf8_sequence_length((unsigned char)*at)}))
            return false;
    return true;
}

static const char *storable(Loader *loader, Arena *arena, const char *utf8)
{
    return utf8 == NULL || holds_text(loader, utf8) ? utf8 : with_octal_escapes(arena, utf8);
}

bool loader_can_hold(Loader *loader, const Found *found)
{
    return holds_text(loader, ((const Kept *)found->record.location)->xml.data);
}

static Record storable_record(Loader *loader, Arena *arena, const Record *original)
{
    Record record = *original;
    for (int fact = 0; fact < FACT_COUNT; fact++)
        record.facts[fact] = storable(loader, arena, record.facts[fact]);
    record.columns = (ColumnArray){0};
    for (int i = 0; i < original->columns.count; i++) {
        Column column = original->columns.items[i];
        ARRAY_APPEND(
            arena, &record.columns,
            (Column){storable(loader, arena, column.header), storable(loader, arena, column.text)});
    }
    record.content_id = storable(loader, arena, record.content_id);
    record.document = storable(loader, arena, record.document);
    return record;
}

static void add_row(Loader *loader, Arena *arena, Batch *batch, const Table *table,
                    const Found *found)
{
    Record record = storable_record(loader, arena, &found->record);
    Sink received_at = {.arena = arena};
    if (record.time_source != TIME_FROM_NOWHERE)
        instant_write(&received_at, record.received_at);
    const char *values[COLUMN_COUNT] = {
        [COLUMN_FILE] = is_utf8(found->file) ? storable(loader, arena, found->file)
                                             : with_octal_escapes(arena, found->file),
        [COLUMN_ORDINAL] = arena_printf(arena, "%" PRId64, found->ordinal),
        [COLUMN_CONTENT_ID] = record.content_id,
        [COLUMN_CALL_ID] = record.facts[FACT_CALL_ID],
        [COLUMN_EMERGENCY_CALL_ID] = record.facts[FACT_EMERGENCY_CALL_ID],
        [COLUMN_INCIDENT_ID] = record.facts[FACT_INCIDENT_ID],
        [COLUMN_RECEIVED_AT] = received_at.length > 0 ? sink_string(&received_at) : NULL,
        [COLUMN_SENDER] = record.facts[FACT_SENDER],
        [COLUMN_WARNINGS] = codes_as_array(arena, &record),
        [COLUMN_CONTEXT] = context_as_json(arena, &record),
        [COLUMN_DOCUMENT] = record.document};
    if (record.location != NULL) {
        values[COLUMN_LOC] = ((const Kept *)record.location)->xml.data;
    } else {
        values[COLUMN_LINE] = record.line > 0 ? arena_printf(arena, "%" PRId64, record.line) : NULL;
        values[COLUMN_ERROR] = storable(loader, arena, fault_describe(arena, record.fault));
    }
    batch_add(batch, table, values);
}

void loader_add(Loader *loader, const Found *found)
{
    bool is_reject = found->record.location == NULL;
    if (is_reject && !loader->has_opened_rejects) {
        commit_sent(loader);
        open_rejects(loader);
    }
    if (is_reject && loader->rejects.insert == NULL)
        return;
    if (loader->waiting_locations.row_count + loader->waiting_rejects.row_count == 0)
        (void)snprintf(loader->waiting_file, sizeof loader->waiting_file, "%s", found->file);

    Arena scratch;
    arena_init(&scratch, &heap, NULL, 0);
    Batch *batch = is_reject ? &loader->waiting_rejects : &loader->waiting_locations;
    add_row(loader, &scratch, batch, is_reject ? &loader->rejects : &loader->locations, found);
    arena_release(&scratch);
    if (batch->row_count >= BATCH_ROWS || batch->size >= BATCH_BYTES)
        loader_send(loader);
}

void loader_finish(Loader *loader)
{
    loader_send(loader);
    commit_sent(loader);
    show_progress("Indexing");
    table_index_locations(&loader->connection, &loader->locations);
    clear_progress();
}

void loader_close(Loader *loader)
{
    batch_release(&loader->waiting_locations);
    batch_release(&loader->waiting_rejects);
    tdestroy(loader->known_characters, free);
    connection_close(&loader->connection);
}
