-- Calls every function of the extension on every sample. The catalog supplies the functions, so a
-- new one is covered at once, or fails here for want of an argument.

-- An argument takes the column of its own name and type, or else the one named for its type.
CREATE VIEW arguments AS
SELECT id, loc AS pidflo, loc::text AS text, pidflo_send(loc) AS sent, loc::jsonb AS jsonb,
       substr(pidflo_send(loc), 2) AS bytea, loc::xml AS xml, true AS bool, 8 AS int4, 1::int8 AS int8,
       50.5::float8 AS float8, timestamptz '2026-03-01 12:00:30.5Z' AS timestamptz,
       interval '1 month 1 day 0.5 s' AS interval, tstzrange('2026-03-01 12:00Z', NULL) AS tstzrange,
       geometry 'POINT(15.001 47.001)' AS geometry,
       ST_MakeEnvelope(15, 47, 16, 48) AS "region geometry",
       pidflo_make('POINT(15 47)', measured_at => '2026-03-01 12:01Z') AS "b pidflo",
       pidflo_make('POINT(15 47)') AS "reference pidflo",
       jsonb '{"country": "AT", "A3": "Graz", "RD": "Mühlstraße", "HNO": "7i"}' AS "civic jsonb",
       jsonb '{"A3": "GRAZ", "RD": "MÜHLSTR.", "HNO": "7I"}' AS "reference jsonb",
       jsonb '{"ST_NAME": "Mill", "UNIT": "I", "Add_Number": 7.50}' AS "row jsonb", jsonb '{"A3": "Graz"}' AS "fields jsonb",
       'pres:unit@example.org' AS "entity text", 'GPS' AS "method text", 'device' AS "holder text",
       'TR' AS "lang text", 'RD' AS "name text", 'normal' AS "assume_pdf text", 'AT' AS "country text",
       'foot' AS "mover text", 'normal' AS "model text", 'normal' AS "pdf text",
       geometry 'LINESTRING M(14.9 47.1 0, 15.1 47.1 60, 15.1 47.1 9e6)' AS "track geometry",
       geometry 'LINESTRING M(14.9 47.1 0, 15.1 47.1 60)' AS "a geometry",
       geometry 'LINESTRING M(15 47 0, 15 47.2 90)' AS "b geometry",
       NULL::float8 AS "vertical_uncertainty float8", 4 AS "version int4", 144 AS "option int4"
  FROM samples;

-- The binary readers need what the writers give, and a track needs two rows.
CREATE VIEW calls (expression) AS
SELECT format('%s(%s)', proname, (
           SELECT string_agg(quote_ident(coalesce(named.attname, typname)), ', ' ORDER BY n)
             FROM unnest(p.proargtypes::oid[], proargnames[:pronargs]) WITH ORDINALITY AS a(type, name, n)
             JOIN pg_type t ON t.oid = a.type
             LEFT JOIN pg_attribute named
               ON attrelid = 'arguments'::regclass AND attname = a.name || ' ' || typname))
  FROM pg_proc p
 WHERE proname LIKE 'pidflo\_%' AND obj_description(p.oid, 'pg_proc') NOT LIKE 'Internal: %'
   AND proname NOT IN ('pidflo_from_tlv', 'pidflo_from_dhcp', 'pidflo_track')
UNION VALUES ('pidflo_from_tlv(pidflo_as_tlv(pidflo))'),
             ('pidflo_from_dhcp(pidflo_as_dhcp(pidflo, 144))'),
             ('pidflo_from_dhcp(pidflo_as_dhcp(pidflo, 99))'),
             ('(SELECT pidflo_track(fix) FROM unnest(ARRAY[pidflo, "b pidflo"]) AS fix)'),
             ($$format('%s', pidflo)$$), ('sent'), ('text'), ('jsonb'), ('xml'),
             ('pidflo::geometry'), ('pidflo::geography'), ('text::pidflo = pidflo'),
             ('xml::pidflo = pidflo'), ('jsonb::pidflo = pidflo'), ($$pidflo ->> 'RD'$$),
             ('pidflo @ timestamptz'), ('pidflo + "interval"'), ('pidflo - "interval"'),
             ('pidflo && geometry'), ('pidflo <-> geometry'), ('pidflo <@ tstzrange'),
             ('pidflo_hash_extended(pidflo, 1)');

-- The value was computed under the caller's settings, and is printed under fixed ones.
CREATE FUNCTION printed(value anyelement) RETURNS text LANGUAGE plpgsql
SET TimeZone = 'UTC' SET DateStyle = 'ISO' SET extra_float_digits = 1 SET bytea_output = 'hex'
AS $$ BEGIN RETURN value; END $$;

-- A refusal of the data is an answer too. Any other error is raised.
CREATE FUNCTION answers(OUT expression text, OUT id int, OUT answer text, OUT refused boolean)
RETURNS SETOF record LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
    FOR expression IN SELECT * FROM calls ORDER BY calls.expression COLLATE "C" LOOP
        EXECUTE format('PREPARE call AS SELECT string_agg(printed(r), '' '') '
                       'FROM (SELECT %s AS r FROM arguments WHERE id = $1) AS result', expression);
        FOR id IN SELECT samples.id FROM samples ORDER BY 1 LOOP
            refused := false;
            BEGIN
                EXECUTE format('EXECUTE call(%s)', id) INTO answer;
            EXCEPTION WHEN data_exception OR program_limit_exceeded THEN
                answer := SQLSTATE || ' ' || SQLERRM;
                refused := true;
            END;
            RETURN NEXT;
        END LOOP;
        DEALLOCATE call;
    END LOOP;
END $$;
