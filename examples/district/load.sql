-- Three hours of simulated calls and vehicles on an invented island, the same on every run.
-- Usage: psql -f examples/district/load.sql, in a database that has the extension.

CREATE TABLE psaps (
    id       integer PRIMARY KEY,
    name     text NOT NULL,
    boundary geometry(MultiPolygon, 4326) NOT NULL
);

CREATE TABLE calls (
    id            integer PRIMARY KEY,
    received_at   timestamptz NOT NULL,
    sender        text NOT NULL,
    routed_to     integer NOT NULL REFERENCES psaps,
    document      text NOT NULL,          -- as it arrived
    loc           pidflo,                 -- NULL if the document was refused
    true_position geometry(Point, 4326)   -- known for test calls only
);

CREATE TABLE fixes (
    unit text NOT NULL,
    loc  pidflo NOT NULL
);

-- The background of the map.
CREATE TABLE scenery (
    kind text NOT NULL,
    name text,
    geom geometry(Geometry, 4326) NOT NULL
);

BEGIN;
SET LOCAL client_min_messages = warning;
CREATE SCHEMA simulation;
SELECT set_config('search_path', 'simulation, ' || current_setting('search_path'), true) \gset
\ir chance.sql
\ir island.sql
\ir documents.sql
\ir calls.sql
\ir fixes.sql
DROP SCHEMA simulation CASCADE;
COMMIT;

CREATE INDEX ON calls USING gist (loc);
CREATE INDEX ON fixes USING gist (loc);
ANALYZE psaps, calls, fixes, scenery;
