-- One line for each fact that the catalog holds about the extension's objects, with names in place
-- of OIDs, so that two databases can be compared. `promised` marks the facts that users' programs
-- and stored objects rely on, which no later version may change.

SET search_path = pg_catalog;

CREATE TEMPORARY TABLE members AS
SELECT classid, objid, pg_describe_object(classid, objid, 0) AS object
  FROM pg_depend JOIN pg_extension e ON (refclassid, refobjid) = (e.tableoid, e.oid)
 WHERE extname = 'pidflo' AND deptype = 'e';

-- Each member's row, whole, so that a column which a later server adds is compared too. As jsonb,
-- a reference to a function is a name already; the other references are named here.
CREATE TEMPORARY TABLE member_rows (classid, objid, columns) AS
SELECT tableoid, oid, to_jsonb(p) - '{proargdefaults, prosqlbody}'::text[] || jsonb_build_object(
           'pronamespace', pronamespace::regnamespace, 'proowner', proowner::regrole,
           'prolang', (SELECT lanname FROM pg_language l WHERE l.oid = prolang),
           'provariadic', provariadic::regtype, 'prorettype', prorettype::regtype,
           'proargtypes', proargtypes::oid[]::regtype[], 'proallargtypes', proallargtypes::regtype[],
           'arguments', pg_get_function_arguments(oid), 'result', pg_get_function_result(oid),
           'body', pg_get_function_sqlbody(oid))
  FROM pg_proc p WHERE oid IN (SELECT objid FROM members)
UNION ALL
SELECT 'pg_proc'::regclass, aggfnoid, to_jsonb(a) || jsonb_build_object(
           'aggsortop', aggsortop::regoperator, 'aggtranstype', aggtranstype::regtype,
           'aggmtranstype', aggmtranstype::regtype)
  FROM pg_aggregate a
UNION ALL
SELECT tableoid, oid, to_jsonb(t) || jsonb_build_object(
           'typnamespace', typnamespace::regnamespace, 'typowner', typowner::regrole,
           'typrelid', typrelid::regclass, 'typelem', typelem::regtype,
           'typarray', typarray::regtype, 'typbasetype', typbasetype::regtype,
           'attributes', ARRAY(SELECT attname || ' ' || format_type(atttypid, atttypmod)
                                 FROM pg_attribute WHERE attrelid = typrelid ORDER BY attnum),
           'labels', ARRAY(SELECT enumlabel FROM pg_enum WHERE enumtypid = t.oid ORDER BY enumsortorder))
  FROM pg_type t WHERE oid IN (SELECT objid FROM members)
UNION ALL
SELECT tableoid, oid, to_jsonb(c) || jsonb_build_object(
           'castsource', castsource::regtype, 'casttarget', casttarget::regtype,
           'castfunc', castfunc::regprocedure)
  FROM pg_cast c
UNION ALL
SELECT tableoid, oid, to_jsonb(o) || jsonb_build_object(
           'oprnamespace', oprnamespace::regnamespace, 'oprowner', oprowner::regrole,
           'oprleft', oprleft::regtype, 'oprright', oprright::regtype, 'oprresult', oprresult::regtype,
           'oprcom', oprcom::regoperator, 'oprnegate', oprnegate::regoperator)
  FROM pg_operator o
UNION ALL
SELECT tableoid, oid, to_jsonb(c) || jsonb_build_object(
           'opcnamespace', opcnamespace::regnamespace, 'opcowner', opcowner::regrole,
           'opcfamily', pg_describe_object('pg_opfamily'::regclass, opcfamily, 0),
           'opcintype', opcintype::regtype, 'opckeytype', opckeytype::regtype)
  FROM pg_opclass c
UNION ALL
SELECT tableoid, oid, to_jsonb(f) || jsonb_build_object(
           'opfnamespace', opfnamespace::regnamespace, 'opfowner', opfowner::regrole)
  FROM pg_opfamily f;

CREATE TEMPORARY VIEW facts (fact, promised) AS
SELECT object || ': exists', true FROM members
UNION ALL
SELECT format('%s: %s = %s', object, key, value),
       key IN ('arguments', 'result', 'attributes', 'provolatile', 'oprresult', 'castcontext',
               'typlen', 'typalign', 'opckeytype', 'opcdefault')
  FROM members JOIN member_rows USING (classid, objid), jsonb_each(columns - 'oid')
UNION ALL
SELECT format('%s: comment on part %s = %s', object, objsubid, to_jsonb(description)), false
  FROM members JOIN pg_description ON (classoid, objoid) = (classid, objid)
UNION ALL
SELECT format('%s: purpose %s %s', pg_describe_object(a.tableoid, a.oid, 0), amoppurpose,
              pg_describe_object('pg_opfamily'::regclass, amopsortfamily, 0)), true
  FROM members JOIN pg_amop a ON (classid, objid) = ('pg_opfamily'::regclass, amopfamily)
UNION ALL
SELECT pg_describe_object(a.tableoid, a.oid, 0), true
  FROM members JOIN pg_amproc a ON (classid, objid) = ('pg_opfamily'::regclass, amprocfamily)
UNION ALL
-- A new kind of member, such as a table, needs a query above before it can be compared.
SELECT format('%s: not compared in %s', object, current_database()), false
  FROM members WHERE (classid, objid) NOT IN (SELECT classid, objid FROM member_rows);
