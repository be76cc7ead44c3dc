-- Three hours of simulated calls and vehicles on an invented island, the same on every run.
-- This makes the tables around the calls, and prints the calls' SIP log for ./load to load.

SET client_min_messages = warning;
CREATE EXTENSION IF NOT EXISTS pidflo CASCADE;

CREATE TABLE psaps (
    id       integer PRIMARY KEY,
    name     text NOT NULL,
    boundary geometry(MultiPolygon, 4326) NOT NULL
);

-- A few of the columns of NENA's SiteStructureAddressPoint, as ogr2ogr names them.
CREATE TABLE address_points (
    nguid      text PRIMARY KEY,
    country    text NOT NULL,
    a3         text NOT NULL,
    add_number integer,
    st_name    text,
    st_postyp  text,
    unit       text,
    elevation  integer,   -- of the ground, in metres above the ellipsoid
    geom       geometry(Point, 4326) NOT NULL
);

-- What a call centre knows of a call besides its log.
CREATE TABLE dispatches (
    call_id       text PRIMARY KEY,
    routed_to     integer NOT NULL REFERENCES psaps,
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
CREATE SCHEMA simulation;
SELECT set_config('search_path', 'simulation, ' || current_setting('search_path'), true) \gset
\ir chance.sql
\ir island.sql
\ir address_points.sql
\ir documents.sql
\ir calls.sql
\ir fixes.sql
\ir sip_log.sql
DROP SCHEMA simulation CASCADE;
COMMIT;

CREATE INDEX ON fixes USING gist (loc);
ANALYZE psaps, address_points, dispatches, fixes, scenery;
