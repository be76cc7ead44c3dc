-- On each shard.
CREATE EXTENSION pidflo CASCADE;
CREATE TABLE fixes (loc pidflo NOT NULL);
CREATE INDEX ON fixes USING gist (loc);
