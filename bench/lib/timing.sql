-- Timing for every benchmark. A statement's rows are thrown away, so make it an aggregate.

CREATE FUNCTION seconds_of(statement text) RETURNS float8 LANGUAGE plpgsql AS $$
DECLARE
    started timestamptz := clock_timestamp();
BEGIN
    EXECUTE statement;
    RETURN extract(epoch FROM clock_timestamp() - started);
END $$;

-- Runs the two in turn, so that both meet the same load, and gives the best seconds of each.
CREATE FUNCTION race(our_statement text, baseline_statement text, rounds int DEFAULT 5,
                     OUT ours float8, OUT baseline float8) LANGUAGE plpgsql AS $$
BEGIN
    FOR round IN 1..rounds LOOP
        ours := least(ours, seconds_of(our_statement));
        baseline := least(baseline, seconds_of(baseline_statement));
    END LOOP;
END $$;

-- Three significant digits, or all the whole ones.
CREATE FUNCTION figure(value float8) RETURNS text LANGUAGE sql IMMUTABLE STRICT
RETURN round(value::numeric, greatest(0, 2 - floor(log(nullif(abs(value), 0)))::int))::text;

CREATE FUNCTION markdown_row(VARIADIC cells text[]) RETURNS text LANGUAGE sql IMMUTABLE
RETURN '| ' || array_to_string(cells, ' | ', '') || ' |';

CREATE FUNCTION markdown_head(VARIADIC cells text[]) RETURNS text LANGUAGE sql IMMUTABLE
RETURN markdown_row(VARIADIC cells) || E'\n|' || repeat('---|', cardinality(cells));
