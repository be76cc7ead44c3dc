-- Prepares a session of scripts/load for the table :table, and prints that table's name as JSON.

SELECT NOT EXISTS (SELECT FROM pg_extension WHERE extname = 'pidflo') AS lacks_extension \gset
SET client_min_messages = warning;
\if :lacks_extension
    \warn Creating the extension pidflo.
    CREATE EXTENSION IF NOT EXISTS pidflo CASCADE;
\endif

-- Last in the path, so that a new table still goes where the user's tables do.
SELECT set_config('search_path', concat_ws(', ', nullif(current_setting('search_path'), ''),
                                           extnamespace::regnamespace), false) AS search_path
  FROM pg_extension WHERE extname = 'pidflo' \gset

SELECT target, to_regclass(target) IS NULL AS lacks_table
  FROM (SELECT string_agg(quote_ident(part), '.' ORDER BY n) AS target
          FROM unnest(parse_ident(:'table')) WITH ORDINALITY AS name (part, n)) AS quoted \gset
\if :lacks_table
    BEGIN;
    CREATE TABLE :target (
        id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
        file text NOT NULL,
        ordinal integer NOT NULL,
        content_id text,
        loc pidflo NOT NULL
    );
    CREATE INDEX ON :target (file, ordinal);
    COMMIT;
\endif

CREATE PROCEDURE pg_temp.check_columns(target regclass) LANGUAGE plpgsql AS $$
BEGIN
    IF (SELECT count(*) FROM pg_attribute
         WHERE attrelid = target
           AND (attname IN ('file', 'ordinal', 'content_id')
                OR attname = 'loc' AND 'pidflo'::regtype IN (
                       SELECT unnest(ARRAY[oid, typbasetype]) FROM pg_type WHERE oid = atttypid))) < 4 THEN
        RAISE 'table % needs the columns file text, ordinal integer, content_id text and loc pidflo',
              target;
    END IF;
END $$;
CALL pg_temp.check_columns(:'target');

-- Each batch must see what a load beside it has committed.
SET default_transaction_isolation = 'read committed';
SET jit = off;

CREATE TEMPORARY TABLE batch (n integer, name bytea, content bytea, recoded bytea);
ALTER TABLE batch ALTER content SET STORAGE EXTERNAL, ALTER recoded SET STORAGE EXTERNAL;

-- A name that the database's encoding cannot hold is kept with octal escapes.
CREATE FUNCTION pg_temp.file_name(name bytea) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    RETURN convert_from(name, 'UTF8');
EXCEPTION WHEN data_exception THEN
    RETURN encode(name, 'escape');
END $$;

-- At least one row for every file, and no error that would stop the rest of its batch.
CREATE FUNCTION pg_temp.file_rows(content bytea)
RETURNS TABLE (ordinal integer, content_id text, location pidflo, error text)
LANGUAGE plpgsql ROWS 1 AS $$
BEGIN
    RETURN QUERY SELECT * FROM pidflo_extract(content);
    IF NOT FOUND THEN
        error := 'no location object found';
        RETURN NEXT;
    END IF;
EXCEPTION WHEN data_exception OR program_limit_exceeded THEN
    error := SQLERRM;
    RETURN NEXT;
END $$;

-- A file can mix encodings, so its recoded text counts only for the parts that fail as they are.
CREATE FUNCTION pg_temp.best_rows(content bytea, recoded bytea)
RETURNS TABLE (ordinal integer, content_id text, location pidflo, error text)
LANGUAGE plpgsql ROWS 1 AS $$
#variable_conflict use_column
BEGIN
    IF recoded = '' THEN
        RETURN QUERY SELECT * FROM pg_temp.file_rows(content);
        RETURN;
    END IF;
    RETURN QUERY
    WITH original AS (SELECT * FROM pg_temp.file_rows(content)),
         second AS (SELECT * FROM pg_temp.file_rows(recoded)),
         choice (use_second) AS (
             SELECT count(location) = 0 OR count(*) = (SELECT count(*) FROM second) FROM original)
    SELECT original.* FROM original, choice WHERE location IS NOT NULL OR NOT use_second
    UNION ALL
    SELECT second.* FROM second, choice
     WHERE use_second AND NOT EXISTS (SELECT FROM original AS o
                                       WHERE o.ordinal = second.ordinal AND o.location IS NOT NULL);
END $$;

-- Empties the batch into the table. A location is there already if the same place in the same file
-- has given an equal one; OFFSET 0 keeps that a look-up in the index however stale the statistics.
CREATE FUNCTION pg_temp.load_batch(target regclass) RETURNS jsonb LANGUAGE plpgsql AS $$
DECLARE
    result jsonb;
BEGIN
    PERFORM pg_advisory_xact_lock(hashtext('pidflo load'), target::oid::integer);
    EXECUTE format($query$
        WITH found AS (
            SELECT n, pg_temp.file_name(name) AS file, part.*, count(*) OVER (PARTITION BY n) AS parts
              FROM pg_temp.batch, pg_temp.best_rows(content, recoded) AS part
        ), added AS (
            INSERT INTO %1$s (file, ordinal, content_id, loc)
            SELECT file, ordinal, content_id, location
              FROM found
             WHERE error IS NULL
               AND NOT EXISTS (SELECT FROM %1$s AS loaded
                                WHERE (loaded.file, loaded.ordinal) = (found.file, found.ordinal)
                                  AND loaded.loc = found.location OFFSET 0)
             ORDER BY n, ordinal
            RETURNING 1
        )
        SELECT jsonb_build_object(
            'added', (SELECT count(*) FROM added),
            'present', count(location) - (SELECT count(*) FROM added),
            'errors', jsonb_agg(jsonb_build_array(n, CASE WHEN parts = 1 THEN error
                                    ELSE format('location %%s: %%s', ordinal, error) END)
                                ORDER BY n, ordinal) FILTER (WHERE error IS NOT NULL))
          FROM found$query$, target) INTO result;
    TRUNCATE pg_temp.batch;
    RETURN result;
END $$;

SELECT to_jsonb(:'target'::regclass::text);
