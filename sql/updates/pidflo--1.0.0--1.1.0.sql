\echo Use "ALTER EXTENSION pidflo UPDATE" to load this file. \quit

-- Every change to sql/install since 1.0.0 is repeated here. Users' views, generated columns and
-- indexes depend on the released objects, so those are altered or replaced, and never dropped.

