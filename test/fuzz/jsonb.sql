-- For scripts/fuzz-jsonb: a reader of jsonb gives a clean error, or a value that round-trips.
CREATE EXTENSION pidflo CASCADE;

CREATE PROCEDURE require(holds boolean, promise text) LANGUAGE plpgsql AS $$
BEGIN
    IF holds IS NOT TRUE THEN
        RAISE 'broken promise: %', promise;
    END IF;
END $$;

CREATE FUNCTION read_input(target text, input jsonb) RETURNS pidflo LANGUAGE plpgsql AS $$
BEGIN
    IF target = 'cast' THEN
        RETURN input::pidflo;
    ELSIF target = 'civic' THEN
        RETURN pidflo_make(civic => input);
    END IF;
    RETURN pidflo_make(civic => pidflo_civic_from_nena(input));
END $$;

CREATE PROCEDURE exercise(target text, loc pidflo) LANGUAGE plpgsql AS $$
DECLARE
    civic jsonb := pidflo_civic(loc);
BEGIN
    CALL require(loc::jsonb::pidflo = loc, 'its jsonb reads back equal');
    CALL require(loc::text::pidflo = loc, 'its text reads back equal');
    CALL require(loc::jsonb::text::jsonb = loc::jsonb, 'its jsonb is what the server would make');
    PERFORM pidflo_fields(loc), pidflo_address(loc);
    CALL require(pidflo_street_key(loc) IS NOT DISTINCT FROM pidflo_street_key(civic),
                 'both street keys agree');
    CALL require(civic IS NULL OR (pidflo_civic_check(civic, civic)).invalid = '{}',
                 'an address agrees with itself');
    IF target <> 'cast' THEN
        CALL require(pidflo_civic(pidflo_make(civic => civic)) IS NOT DISTINCT FROM civic,
                     'its address reads back equal');
    END IF;
END $$;

-- Whether it gave a value. An error of any class but bad data and limits is passed on.
CREATE FUNCTION fuzz_one(target text, input jsonb) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
    known jsonb := '{"A3": "Graz", "RD": "Main", "STS": "St", "HNO": "1"}';
    loc pidflo;
BEGIN
    BEGIN
        IF target = 'civic' THEN
            PERFORM pidflo_street_key(input), pidflo_civic_check(input, known);
        END IF;
        loc := read_input(target, input);
    EXCEPTION WHEN data_exception OR program_limit_exceeded THEN
        RETURN false;
    END;
    IF loc IS NOT NULL THEN
        CALL exercise(target, loc);
    END IF;
    RETURN loc IS NOT NULL;
END $$;

CREATE FUNCTION outcome(target text, input jsonb) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    RETURN CASE WHEN fuzz_one(target, input) THEN 'read' ELSE 'refused' END;
EXCEPTION WHEN OTHERS THEN
    RETURN SQLSTATE || ' ' || translate(SQLERRM, E'\r\n', '  ');
END $$;
