-- A backend's memory, over documents that are read and documents that fail in each way.

CREATE TABLE documents AS
SELECT array_agg(document) AS documents
  FROM doc(shape('Circle', '47 15', 'radius 30') || '<dyn:Dynamic><dyn:speed>3</dyn:speed></dyn:Dynamic>') AS good,
       unnest(ARRAY[
           good,
           doc(shape('Polygon', '47 15 47 15.01 47.01 15 47.01 15.01 47 15')),
           doc('<ca:civicAddress><ca:RD>Hauptplatz</ca:RD></ca:civicAddress><undeclared:a b="c"/>'),
           doc(spot() || repeat('<x:a>text</x:a>', 300)),
           left(good, 700),
           replace(good, '</gs:Circle>', '&undefined;</gs:Ellipse>'),
           replace(good, '47 15', '97 15'),
           '<!DOCTYPE presence [<!ENTITY e "x">]>' || good,
           doc(nested('<x:a>', '', '</x:a>', 70)),
           to_jsonb(ARRAY[good, '<presence>'])::text]) AS document;

-- The kernel's count takes in what libxml2 and GEOS get from malloc, as well as the server's own.
CREATE FUNCTION kilobytes() RETURNS int LANGUAGE sql
RETURN substring(pg_read_file('/proc/self/status', 0, 10000) FROM 'RssAnon:\s*(\d+)')::int;

CREATE FUNCTION is_read(document text) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
    RETURN document::pidflo IS NOT NULL;
EXCEPTION WHEN data_exception OR program_limit_exceeded THEN
    RETURN false;
END $$;

-- Measured within one statement, so that what would be freed at its end counts too.
CREATE FUNCTION growth(total int) RETURNS int LANGUAGE sql
RETURN (SELECT max(used) FILTER (WHERE n = total) - max(used) FILTER (WHERE n = total / 10)
          FROM (SELECT n, CASE WHEN n IN (total / 10, total) THEN kilobytes() END AS used,
                       is_read(document), loc::text, loc::geometry, pidflo_fields(loc + interval '1 s'),
                       (SELECT count(*) FROM pidflo_validate(document)),
                       (SELECT count(*) FROM pidflo_extract(document))
                  FROM (SELECT n, document, pidflo_try_parse(document) AS loc
                          FROM (SELECT n, documents[1 + n % cardinality(documents)] AS document
                                  FROM (SELECT generate_series(1, total) AS n, documents
                                          FROM documents) AS numbers OFFSET 0) AS inputs
                        OFFSET 0) AS parsed) AS row
         WHERE pg_column_size(row) > 0);
