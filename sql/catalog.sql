-- What the extension declares. Each query lists the objects that break its rule.
CREATE TEMP VIEW members AS
SELECT classid::regclass AS catalog, objid AS oid, pg_describe_object(classid, objid, 0) AS object
  FROM pg_depend JOIN pg_extension e ON (refclassid, refobjid) = (e.tableoid, e.oid)
 WHERE extname = 'pidflo' AND deptype = 'e';
CREATE TEMP VIEW functions AS
SELECT object, p.* FROM members JOIN pg_proc p USING (oid) WHERE catalog = p.tableoid;
CREATE TEMP VIEW operators AS
SELECT object, o.* FROM members JOIN pg_operator o USING (oid) WHERE catalog = o.tableoid;

-- No table, schema or event trigger is among them.
SELECT DISTINCT catalog::text FROM members ORDER BY 1;

SELECT object AS not_immutable_or_parallel_safe FROM functions WHERE (provolatile, proparallel) <> ('i', 's');

SELECT object AS privileged FROM functions WHERE prosecdef OR proleakproof OR proconfig IS NOT NULL;

-- A body in a string would look its names up on the caller's search_path.
SELECT object AS binds_names_late FROM functions JOIN pg_language l ON l.oid = prolang
 WHERE lanname <> 'c' AND prokind <> 'a' AND prosqlbody IS NULL;

SELECT object AS without_prefix FROM functions WHERE proname !~ '^(pidflo_|(min|max)$)';

-- Array types, the rows behind composite types and operator families come by themselves.
SELECT object AS without_comment FROM members
 WHERE obj_description(oid, catalog::name) IS NULL AND object NOT LIKE 'type %[]'
   AND catalog NOT IN ('pg_opfamily'::regclass, 'pg_class'::regclass);

SELECT o.object AS unpaired FROM operators o
  LEFT JOIN operators commutator ON commutator.oid = o.oprcom
  LEFT JOIN operators negator ON negator.oid = o.oprnegate
 WHERE o.oprcode = 0
    OR o.oprcom <> 0 AND (commutator.oprcom, commutator.oprleft, commutator.oprright)
                         IS DISTINCT FROM (o.oid, o.oprright, o.oprleft)
    OR o.oprnegate <> 0 AND negator.oprnegate IS DISTINCT FROM o.oid;

SELECT object AS without_estimators FROM operators
 WHERE oprresult = 'boolean'::regtype AND (oprrest = 0 OR oprjoin = 0);

-- The pairs keep their word, for lesser, equal and greater values.
SELECT DISTINCT o.object AS untrue_pair
  FROM operators o JOIN operators commutator ON commutator.oid = o.oprcom
  JOIN operators negator ON negator.oid = o.oprnegate,
       (VALUES ('POINT(15 47)'), ('POINT(16 47)')) AS other(point),
       error_of(format('SELECT 1 / ((a %1$s b) = (b %2$s a) AND (a %1$s b) <> (a %3$s b))::int
                          FROM pidflo_make(''POINT(15 47)'') AS a, pidflo_make(%4$L) AS b',
                       o.oprname, commutator.oprname, negator.oprname, point)) AS outcome
 WHERE outcome <> 'no error';

SELECT amname, opcdefault, amvalidate(c.oid)
  FROM members JOIN pg_opclass c USING (oid) JOIN pg_am a ON a.oid = opcmethod
 WHERE catalog = c.tableoid ORDER BY 1;

SELECT object AS implicit FROM members JOIN pg_cast c USING (oid)
 WHERE catalog = c.tableoid AND castcontext = 'i';

-- Everyone may call everything but the estimators, which trust their operator's argument types.
SELECT proname AS withheld FROM functions WHERE NOT has_function_privilege('public', oid, 'EXECUTE')
 ORDER BY 1;

-- NULL in any one argument, or in all, is no trouble to a function that is not STRICT.
SELECT object AS fails_on_null, outcome
  FROM functions, generate_series(0, pronargs) AS absent,
       error_of(format('SELECT %s(%s)', proname, (
           SELECT string_agg(format('%L::%s', CASE WHEN absent NOT IN (0, n) THEN sample END, type), ', '
                             ORDER BY n)
             FROM unnest(proargtypes::oid[]::regtype[]) WITH ORDINALITY AS a(type, n)
             LEFT JOIN (VALUES ('pidflo'::regtype, doc(shape('Circle', '47 15', 'radius 30'))),
                               ('geometry', 'POINT(15 47)'), ('timestamptz', '2026-03-01 12:01Z'),
                               ('interval', '1 hour'), ('float8', '50'), ('text', 'normal'),
                               ('boolean', 'true'), ('jsonb', '{"A3": "Graz"}'), ('bytea', 'abc'))
                    AS samples(type, sample) USING (type)))) AS outcome
 WHERE NOT proisstrict AND NOT 'internal'::regtype = ANY (proargtypes)
   AND outcome <> 'no error' AND outcome NOT LIKE '22%';
