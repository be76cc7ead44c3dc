#include "cli/database/table.h"

#include "cli/base/console.h"
#include "cli/base/memory.h"

typedef enum Presence {
    ABSENT,
    OPTIONAL,
    REQUIRED
} Presence;

static const struct {
    const char *name, *type, *constraint;
    Presence in_locations, in_rejects;
} columns[COLUMN_COUNT] = {
    [COLUMN_FILE] = {"file", "text", " NOT NULL", REQUIRED, REQUIRED},
    [COLUMN_ORDINAL] = {"ordinal", "integer", " NOT NULL", REQUIRED, REQUIRED},
    [COLUMN_LINE] = {"line", "bigint", "", ABSENT, OPTIONAL},
    [COLUMN_CONTENT_ID] = {"content_id", "text", "", REQUIRED, OPTIONAL},
    [COLUMN_LOC] = {"loc", "pidflo", " NOT NULL", REQUIRED, ABSENT},
    [COLUMN_ERROR] = {"error", "text", " NOT NULL", ABSENT, REQUIRED},
    [COLUMN_CALL_ID] = {"call_id", "text", "", OPTIONAL, OPTIONAL},
    [COLUMN_EMERGENCY_CALL_ID] = {"emergency_call_id", "text", "", OPTIONAL, OPTIONAL},
    [COLUMN_INCIDENT_ID] = {"incident_id", "text", "", OPTIONAL, OPTIONAL},
    [COLUMN_RECEIVED_AT] = {"received_at", "timestamptz", "", OPTIONAL, OPTIONAL},
    [COLUMN_SENDER] = {"sender", "text", "", OPTIONAL, OPTIONAL},
    [COLUMN_WARNINGS] = {"warnings", "text[]", "", OPTIONAL, OPTIONAL},
    [COLUMN_CONTEXT] = {"context", "jsonb", "", OPTIONAL, OPTIONAL},
    [COLUMN_DOCUMENT] = {"document", "text", "", OPTIONAL, OPTIONAL}};

/* What is wanted of one table. */
typedef struct Plan {
    Connection *connection;
    Arena *arena;
    Presence wanted[COLUMN_COUNT];
    bool is_for_rejects;
} Plan;

static Plan plan_for(Connection *connection, bool is_for_rejects)
{
    Plan plan = {connection, &connection->arena, .is_for_rejects = is_for_rejects};
    for (int id = 0; id < COLUMN_COUNT; id++)
        plan.wanted[id] = is_for_rejects ? columns[id].in_rejects : columns[id].in_locations;
    return plan;
}

#define LOCK_SQL "SELECT pg_advisory_xact_lock(hashtext('pidflo load'), "

const char *table_try_lock(Connection *connection, const Table *table)
{
    return try_query(connection, LOCK_SQL "$1::regclass::oid::integer)", table->name, NULL, NULL);
}

/* Two loads that start together must not both create the same thing. */
static void begin_creating(Connection *connection)
{
    query(connection, "BEGIN", NULL, NULL);
    query(connection, LOCK_SQL "0)", NULL, NULL);
}

static void prepare_session(Connection *connection)
{
    query(connection, "SET client_min_messages = warning", NULL, NULL);
    /* Each batch must see what a load beside it has committed. */
    query(connection, "SET default_transaction_isolation = 'read committed'", NULL, NULL);
    query(connection, "SET jit = off", NULL, NULL);
    begin_creating(connection);
    if (query(connection, "SELECT 1 FROM pg_extension WHERE extname = 'pidflo'", NULL, NULL) ==
        NULL) {
        print_line(stderr, "Creating the extension pidflo.");
        query(connection, "CREATE EXTENSION IF NOT EXISTS pidflo CASCADE", NULL, NULL);
    }
    query(connection, "COMMIT", NULL, NULL);
}

/* The schema and the name as a text[]. What SQL cannot read as a name is taken as it is. */
static const char *name_parts(Connection *connection, const char *name)
{
    const char *parts;
    if (try_query(connection, "SELECT parse_ident($1)", name, NULL, &parts) != NULL)
        parts = query(connection, "SELECT ARRAY[$1::text]", name, NULL);
    return parts;
}

/* The table that the name finds, or else where CREATE TABLE would put it. */
static const char *qualified_name(Connection *connection, const char *parts)
{
    const char *written = query(connection,
                                "SELECT string_agg(quote_ident(part), '.' ORDER BY n)"
                                "  FROM unnest($1::text[]) WITH ORDINALITY AS name (part, n)",
                                parts, NULL);
    const char *name =
        query(connection,
              "SELECT coalesce((SELECT format('%s.%I', relnamespace::regnamespace, relname)"
              "                   FROM pg_class WHERE oid = to_regclass($1)),"
              "                CASE WHEN cardinality($2::text[]) > 1 THEN $1"
              "                     ELSE quote_ident(current_schema()) || '.' || $1 END)",
              written, parts);
    if (name == NULL)
        stop("no schema in the search path can hold table %s", written);
    return name;
}

/* If the table has no index that starts with the column. A table of another's may go without. */
static void add_index(Connection *connection, const Table *table, ColumnId first,
                      const char *definition)
{
    begin_creating(connection);
    const char *is_missing =
        query(connection,
              "SELECT 1 FROM pg_class WHERE oid = $1::regclass AND relkind IN ('r', 'p')"
              "   AND pg_has_role(relowner, 'USAGE')"
              "   AND NOT EXISTS (SELECT FROM pg_index JOIN pg_attribute"
              "                       ON (attrelid, attnum) = (indrelid, indkey[0])"
              "                    WHERE indrelid = $1::regclass AND attname = $2)",
              table->name, columns[first].name);
    if (is_missing != NULL) {
        const char *sql =
            arena_printf(&connection->arena, "CREATE INDEX ON %s %s", table->name, definition);
        const char *failure = try_query(connection, sql, NULL, NULL, NULL);
        if (failure != NULL)
            print_line(stderr, "Could not index %s by %s: %s", table->shown_name,
                       columns[first].name, failure);
    }
    query(connection, "COMMIT", NULL, NULL);
}

/* Gives why it failed, or NULL. */
static const char *create_if_missing(const Plan *plan, Table *table)
{
    Sink sql = {.arena = plan->arena};
    sink_text(&sql,
              arena_printf(plan->arena,
                           "CREATE TABLE %s (id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY",
                           table->name));
    for (int id = 0; id < COLUMN_COUNT; id++)
        if (plan->wanted[id] != ABSENT)
            sink_text(&sql, arena_printf(plan->arena, ", %s %s%s", columns[id].name,
                                         columns[id].type, columns[id].constraint));
    sink_text(&sql, ")");

    begin_creating(plan->connection);
    table->is_new = query(plan->connection, "SELECT to_regclass($1)", table->name, NULL) == NULL;
    const char *failure =
        table->is_new ? try_query(plan->connection, sink_string(&sql), NULL, NULL, NULL) : NULL;
    query(plan->connection, "COMMIT", NULL, NULL);
    if (failure == NULL)
        table->shown_name = query(plan->connection, "SELECT $1::regclass", table->name, NULL);
    return failure;
}

/*
 * The expression that fills a column; NULL if the table has none of that name that takes our kind
 * of value. Where we have no value, the column's own default stands.
 */
static const char *value_for(const Plan *plan, const Table *table, ColumnId id)
{
    const char *sql = arena_printf(
        plan->arena,
        "SELECT CASE WHEN adbin IS NULL THEN 'new.' || attname"
        "            ELSE format('coalesce(new.%%s, %%s)', attname, pg_get_expr(adbin, adrelid)) "
        "END"
        "  FROM pg_attribute JOIN pg_type ON pg_type.oid = atttypid"
        "  LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum)"
        " WHERE attrelid = $1::regclass AND attname = $2 AND attgenerated = ''"
        "   AND ('%s'::regtype IN (atttypid, typbasetype)"
        "        OR typcategory IN ('S', 'N')"
        "           AND typcategory = (SELECT typcategory FROM pg_type WHERE oid = '%s'::regtype))",
        columns[id].type, columns[id].type);
    return query(plan->connection, sql, table->name, columns[id].name);
}

static bool has_plain_column(const Plan *plan, const Table *table, ColumnId id)
{
    return query(plan->connection,
                 "SELECT 1 FROM pg_attribute"
                 " WHERE attrelid = $1::regclass AND attname = $2 AND attgenerated = ''",
                 table->name, columns[id].name) != NULL;
}

#define SAME_PLACE "old.file = new.file AND old.ordinal = new.ordinal"
#define NO_OTHER_CALL " AND (old.call_id <> new.call_id) IS NOT TRUE"
#define NO_OTHER_CONTEXT                                                                           \
    " AND (old.context -> 'cseq' <> new.context -> 'cseq'"                                         \
    "      OR old.context -> 'log_time' <> new.context -> 'log_time'"                              \
    "      OR old.context -> 'columns' <> new.context -> 'columns') IS NOT TRUE"
#define SAME_MESSAGE "old.call_id = new.call_id AND old.context ->> 'cseq' = new.context ->> 'cseq'"

/* OFFSET 0 keeps each test a look-up in an index, however stale the table's statistics are. */
static const char *is_new_sql(const Plan *plan, const Table *table)
{
    const char *same_content = plan->is_for_rejects ? "old.error = new.error" : "old.loc = new.loc";
    const char *absent = arena_printf(
        plan->arena, "NOT EXISTS (SELECT FROM %s AS old WHERE %s AND ", table->name, same_content);
    /* A file of the same name can have another call in the same place, as after rotation. */
    const char *same_place = arena_printf(plan->arena, "%s" SAME_PLACE "%s%s", absent,
                                          table->takes[COLUMN_CALL_ID] ? NO_OTHER_CALL : "",
                                          table->takes[COLUMN_CONTEXT] ? NO_OTHER_CONTEXT : "");
    if (!table->takes[COLUMN_CALL_ID] || !table->takes[COLUMN_CONTEXT])
        return arena_printf(plan->arena, "%s OFFSET 0)", same_place);
    return arena_printf(plan->arena, "%s" SAME_MESSAGE " OFFSET 0) AND %s OFFSET 0)", absent,
                        same_place);
}

/* False if a column that it needs is missing. */
static bool write_insert(const Plan *plan, Table *table)
{
    const char *targets = NULL, *values = NULL, *casts = NULL, *arrays = NULL;
    for (int id = 0; id < COLUMN_COUNT; id++) {
        const char *name = columns[id].name;
        const char *value = plan->wanted[id] != ABSENT ? value_for(plan, table, id) : NULL;
        if (value == NULL && plan->wanted[id] == REQUIRED)
            return false;
        if (value == NULL && plan->wanted[id] == OPTIONAL && has_plain_column(plan, table, id))
            print_line(stderr, "Column %s of %s is not filled, as it is not of type %s.", name,
                       table->shown_name, columns[id].type);
        table->takes[id] = value != NULL;
        targets = text_join(plan->arena, targets, ", ", value != NULL ? name : NULL);
        values = text_join(plan->arena, values, ", ", value);
        casts = text_join(plan->arena, casts, ", ",
                          arena_printf(plan->arena, "%s::%s", name, columns[id].type));
        arrays = text_join(plan->arena, arrays, ", ",
                           arena_printf(plan->arena, "unnest($%d::text[]) AS %s", id + 1, name));
    }
    table->insert =
        arena_printf(plan->arena,
                     "INSERT INTO %s (%s) SELECT %s FROM (SELECT %s FROM (SELECT %s) AS sent "
                     "OFFSET 0) AS new WHERE %s",
                     table->name, targets, values, casts, arrays, is_new_sql(plan, table));

    add_index(plan->connection, table, COLUMN_FILE, "(file, ordinal)");
    if (table->takes[COLUMN_CALL_ID] && table->takes[COLUMN_CONTEXT])
        add_index(plan->connection, table, COLUMN_CALL_ID, "(call_id, (context ->> 'cseq'))");
    return true;
}

Table table_open(Connection *connection, const char *name, bool keeps_source)
{
    prepare_session(connection);
    Table table = {qualified_name(connection, name_parts(connection, name))};
    /* Only now, so that a new table goes where the user's tables do. */
    query(connection,
          "SELECT set_config('search_path', concat_ws(', ', nullif(current_setting('search_path'), "
          "''),"
          "                                           extnamespace::regnamespace), false)"
          "  FROM pg_extension WHERE extname = 'pidflo'",
          NULL, NULL);
    Plan plan = plan_for(connection, false);
    plan.wanted[COLUMN_DOCUMENT] = keeps_source ? REQUIRED : ABSENT;
    const char *failure = create_if_missing(&plan, &table);
    if (failure != NULL)
        stop("cannot create table %s: %s", table.name, failure);
    if (!write_insert(&plan, &table))
        stop("table %s needs the columns file text, ordinal integer, content_id text%s and loc "
             "pidflo",
             table.shown_name, keeps_source ? ", document text" : "");

    /* A name has at most 63 bytes, and the suffix must not be what is cut. */
    table.rejects_name =
        query(connection,
              "SELECT format('%s.%I', relnamespace::regnamespace, left(relname, n) || '_rejects')"
              "  FROM pg_class, generate_series(55, 1, -1) AS n"
              " WHERE oid = $1::regclass AND octet_length(left(relname, n)) <= 55"
              "   AND left(relname, n) || '_rejects' <> relname"
              " ORDER BY n DESC LIMIT 1",
              table.name, NULL);
    return table;
}

Table table_open_rejects(Connection *connection, const Table *locations)
{
    Table table = {locations->rejects_name};
    Plan plan = plan_for(connection, true);
    const char *failure = create_if_missing(&plan, &table);
    if (failure == NULL && query(connection,
                                 "SELECT 1 WHERE has_table_privilege($1, 'INSERT') AND "
                                 "has_table_privilege($1, 'SELECT')",
                                 table.name, NULL) == NULL)
        failure = "permission denied";
    if (failure == NULL && !write_insert(&plan, &table))
        failure = "it needs the columns file text, ordinal integer and error text";
    if (failure != NULL)
        print_line(stderr, "Rejects are not kept in %s: %s.", table.name, failure);
    return table;
}

void table_index_locations(Connection *connection, const Table *table)
{
    add_index(connection, table, COLUMN_LOC, "USING gist (loc)");
}
