-- The names above were looked up in this extension's schema and PostGIS's, where other roles may
-- have made objects that fit better. One of those would then run as whoever calls our functions.

SET LOCAL search_path = pg_catalog, pg_temp;

DO $$
DECLARE
    stranger text;
BEGIN
    WITH members AS (
        SELECT extname, classid, objid
          FROM pg_depend JOIN pg_extension e ON (refclassid, refobjid) = (e.tableoid, e.oid)
         WHERE extname IN ('pidflo', 'postgis') AND deptype = 'e')
    SELECT pg_describe_object(refclassid, refobjid, 0) INTO stranger
      FROM members JOIN pg_depend USING (classid, objid)
     WHERE extname = 'pidflo'
       AND refclassid IN ('pg_proc'::regclass, 'pg_operator'::regclass, 'pg_type'::regclass)
       AND refobjid >= 16384 -- lower ones are the server's own
       AND (refclassid, refobjid) NOT IN (SELECT classid, objid FROM members);
    IF FOUND THEN
        RAISE 'extension pidflo would use %, which is not its own or PostGIS''s', stranger
            USING ERRCODE = 'duplicate_object', HINT = 'Rename that object or move it to another schema.';
    END IF;
END $$;
