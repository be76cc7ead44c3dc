/* The session with the server, by libpq. Text goes both ways as UTF-8, and values as parameters. */
#ifndef PIDFLO_CLI_DATABASE_CONNECTION_H
#define PIDFLO_CLI_DATABASE_CONNECTION_H

#include "core/base/text.h"

#include <libpq-fe.h>

typedef struct Connection {
    PGconn *server;
    Arena arena; /* for what the functions below give */
} Connection;

/* As psql connects, asking for a password if need be. `dbname` may be NULL. Stops if it fails. */
void connection_open(Connection *connection, const char *dbname);
void connection_close(Connection *connection);

/* Why the statement failed, on one line; NULL if it did not. */
const char *failure_of(Connection *connection, const PGresult *result);

/* Runs a statement with up to two parameters, and gives why it failed, or NULL. */
const char *try_query(Connection *connection, const char *sql, const char *first,
                      const char *second, const char **value);

/* The same, but it stops on a failure. Gives the first value of the result, or NULL. */
const char *query(Connection *connection, const char *sql, const char *first, const char *second);

#endif
