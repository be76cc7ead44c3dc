#include "cli/database/connection.h"

#include "cli/base/console.h"
#include "cli/base/memory.h"

#include <unistd.h>

static PGconn *connect_with(const char *dbname, const char *password)
{
    const char *keywords[] = {"password", "dbname", "client_encoding", "fallback_application_name",
                              NULL};
    const char *values[] = {password, dbname, "UTF8", "pidflo", NULL};
    return require_memory(PQconnectdbParams(keywords, values, true));
}

static void print_notice(void *context, const PGresult *notice)
{
    print_line(stderr, "%s", PQresultErrorField(notice, PG_DIAG_MESSAGE_PRIMARY));
}

void connection_open(Connection *connection, const char *dbname)
{
    arena_init(&connection->arena, &heap, NULL, 0);
    connection->server = connect_with(dbname, NULL);
    if (PQconnectionNeedsPassword(connection->server) && isatty(STDERR_FILENO)) {
        PQfinish(connection->server);
        connection->server = connect_with(dbname, getpass("Password: "));
    }
    if (PQstatus(connection->server) != CONNECTION_OK)
        stop("%s", failure_of(connection, NULL));
    PQsetNoticeReceiver(connection->server, print_notice, NULL);
}

void connection_close(Connection *connection)
{
    PQfinish(connection->server);
    arena_release(&connection->arena);
}

const char *failure_of(Connection *connection, const PGresult *result)
{
    if (PQresultStatus(result) == PGRES_COMMAND_OK || PQresultStatus(result) == PGRES_TUPLES_OK)
        return NULL;
    const char *message = PQresultErrorField(result, PG_DIAG_MESSAGE_PRIMARY);
    message = text_join(&connection->arena,
                        message != NULL ? message : PQerrorMessage(connection->server), ". ",
                        PQresultErrorField(result, PG_DIAG_MESSAGE_HINT));
    return arena_printf(&connection->arena, "%s", text_collapse(&connection->arena, message));
}

const char *try_query(Connection *connection, const char *sql, const char *first,
                      const char *second, const char **value)
{
    const char *parameters[] = {first, second};
    int count = (first != NULL) + (second != NULL);
    PGresult *result =
        PQexecParams(connection->server, sql, count, NULL, parameters, NULL, NULL, 0);
    const char *failure = failure_of(connection, result);
    if (value != NULL) {
        bool has_value = failure == NULL && PQntuples(result) > 0 && PQnfields(result) > 0 &&
                         !PQgetisnull(result, 0, 0);
        *value =
            has_value ? arena_printf(&connection->arena, "%s", PQgetvalue(result, 0, 0)) : NULL;
    }
    PQclear(result);
    return failure;
}

const char *query(Connection *connection, const char *sql, const char *first, const char *second)
{
    const char *value;
    const char *failure = try_query(connection, sql, first, second, &value);
    if (failure != NULL)
        stop("%s", failure);
    return value;
}
