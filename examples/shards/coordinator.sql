-- On the coordinator, with the shards' hosts in the psql variables host_0 and host_1.
CREATE EXTENSION pidflo CASCADE;
CREATE EXTENSION postgres_fdw;

-- `extensions` is what lets conditions, orderings and aggregates run on the shards.
CREATE SERVER shard_0 FOREIGN DATA WRAPPER postgres_fdw
    OPTIONS (host :'host_0', extensions 'postgis, pidflo', async_capable 'true', batch_size '1000');
CREATE SERVER shard_1 FOREIGN DATA WRAPPER postgres_fdw
    OPTIONS (host :'host_1', extensions 'postgis, pidflo', async_capable 'true', batch_size '1000');
CREATE USER MAPPING FOR CURRENT_USER SERVER shard_0;
CREATE USER MAPPING FOR CURRENT_USER SERVER shard_1;

-- All of a target's fixes are on one shard, which can therefore work out its position alone.
CREATE TABLE fixes (loc pidflo NOT NULL) PARTITION BY HASH (pidflo_entity(loc));
CREATE FOREIGN TABLE fixes_0 PARTITION OF fixes FOR VALUES WITH (MODULUS 2, REMAINDER 0)
    SERVER shard_0 OPTIONS (table_name 'fixes');
CREATE FOREIGN TABLE fixes_1 PARTITION OF fixes FOR VALUES WITH (MODULUS 2, REMAINDER 1)
    SERVER shard_1 OPTIONS (table_name 'fixes');

-- The planner sends an aggregate to a shard only when it knows that the groups are few.
CREATE STATISTICS targets_0 ON pidflo_entity(loc) FROM fixes_0;
CREATE STATISTICS targets_1 ON pidflo_entity(loc) FROM fixes_1;
ALTER DATABASE :"DBNAME" SET enable_partitionwise_aggregate = on;
