-- Inputs of any size, for each limit.

CREATE FUNCTION numbered(template text, count int) RETURNS text LANGUAGE sql
RETURN (SELECT string_agg(format(template, n), '') FROM generate_series(1, count) AS n);

CREATE FUNCTION nested(opening text, inside text, closing text, depth int) RETURNS text LANGUAGE sql
RETURN repeat(opening, depth) || inside || repeat(closing, depth);

CREATE FUNCTION padded(content text, bytes int) RETURNS text LANGUAGE sql
RETURN content || repeat(' ', bytes - octet_length(content));

-- Vertices on a circle, each joined to the one `step` further on: (step - 1) * count crossings.
CREATE FUNCTION star(count int, step int DEFAULT 1) RETURNS text LANGUAGE sql
RETURN (SELECT shape('Polygon', string_agg(format('%s %s', round(47 + sind(turn)::numeric / 10, 12),
                                                  round(15 + cosd(turn)::numeric / 10, 12)), ' '))
          FROM generate_series(0, count) AS n, float8(n * step % count * 360.0 / count) AS turn);

CREATE FUNCTION multipart(inside text, depth int) RETURNS text LANGUAGE sql
RETURN (SELECT string_agg(format(E'Content-Type: multipart/mixed; boundary=b%s.\n\n--b%1$s.\n', n), ''
                          ORDER BY n)
               || E'Content-Type: application/pidf+xml\n\n' || inside
               || string_agg(format(E'\n--b%s.--\n', n), '' ORDER BY n DESC)
          FROM generate_series(1, depth) AS n);

CREATE FUNCTION spot() RETURNS text LANGUAGE sql RETURN '<Point><pos>47 15</pos></Point>';

-- `input` is an expression in the size, $1. `most` is the limit, and `far` is well past it.
CREATE TABLE limits (name text PRIMARY KEY, reader regproc, most int, far int, input text);

CREATE FUNCTION read_document(input text) RETURNS pidflo LANGUAGE sql RETURN input::pidflo;

CREATE FUNCTION read_message(input text) RETURNS pidflo LANGUAGE plpgsql AS $$
DECLARE
    found record;
BEGIN
    SELECT * INTO STRICT found FROM pidflo_extract(input) ORDER BY error LIMIT 1;
    IF found.error ~ 'more than' THEN
        RAISE program_limit_exceeded USING MESSAGE = found.error;
    END IF;
    RETURN found.location;
END $$;

INSERT INTO limits VALUES
    ('bytes in a document', 'read_document', 1 << 20, 1 << 24, $$padded(doc(spot()), $1)$$),
    ('nesting of XML', 'read_document', 64, 90000,
     $$doc(spot() || nested('<x:a>', '', '</x:a>', $1 - 4))$$),
    ('attributes', 'read_document', 256, 90000,
     $$doc(spot() || '<x:a' || numbered(' a%s=""', $1) || '/>')$$),
    ('namespace declarations', 'read_document', 256, 50000,
     $$doc(spot() || '<x:a' || numbered(' xmlns:n%s="u"', $1) || '/>')$$),
    ('namespaces in scope, by the 10', 'read_document', 50, 58,
     $$doc(spot() || nested('<x:a' || numbered(' xmlns:n%s="u"', 10) || '>', '', '</x:a>', $1))$$),
    ('bytes in a namespace', 'read_document', 1024, 1000000,
     $$doc(spot() || format('<a xmlns="%s"/>', repeat('u', $1)))$$),
    ('locations', 'read_document', 1000, 30000, $$doc(repeat(spot(), $1))$$),
    ('location-info elements', 'read_document', 1000, 15000,
     $$'<geopriv>' || repeat('<location-info>' || spot() || '</location-info>', $1) || '</geopriv>'$$),
    ('vertices', 'read_document', 10000, 30000, $$doc(star($1))$$),
    ('crossings, by the 4001', 'read_document', 4, 1999, $$doc(star(4001, $1 + 1))$$),
    ('entities', 'read_document', 0, 30000,
     $$coalesce('<!DOCTYPE presence [' || numbered('<!ENTITY e%s "&e1;&e1;">', $1) || ']>', '')
       || doc(spot())$$),
    ('bytes in a message', 'read_message', 1 << 24, 20 << 20, $$padded(multipart(doc(spot()), 1), $1)$$),
    ('nesting of MIME', 'read_message', 64, 100000, $$multipart(doc(spot()), $1)$$),
    ('nesting of JSON', 'read_message', 64, 8000000,
     $$nested('[', to_json(doc(spot()))::text, ']', $1)$$),
    ('objects in a message', 'read_message', 100000, 200000,
     $$repeat('<presence><geopriv/></presence>', $1)$$);

-- 'read', or the SQLSTATE of the refusal. What is read must also come back from its text.
CREATE FUNCTION outcome(limit_name text, size int) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    tried limits := limits FROM limits WHERE name = limit_name;
    loc pidflo;
BEGIN
    BEGIN
        EXECUTE format('SELECT %s(%s)', tried.reader, tried.input) INTO loc USING size;
    EXCEPTION WHEN OTHERS THEN
        RETURN SQLSTATE;
    END;
    RETURN CASE WHEN loc::text::pidflo = loc THEN 'read' END;
END $$;
