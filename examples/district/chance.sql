-- Each draw is a hash of its row and its purpose. What random() gives after setseed() depends on
-- the server's version and on the order in which a plan visits the rows.

CREATE FUNCTION uniform(seed integer, purpose text, low float8 = 0, high float8 = 1) RETURNS float8
    RETURN low + (high - low) * (('x' || md5(purpose || seed))::bit(28)::integer + 0.5) / 2 ^ 28;

CREATE FUNCTION gaussian(seed integer, purpose text) RETURNS float8
    RETURN sqrt(-2 * ln(uniform(seed, purpose))) * cosd(uniform(seed, purpose || ' angle', 0, 360));

CREATE FUNCTION one_of(seed integer, purpose text, VARIADIC choices text[]) RETURNS text
    RETURN choices[1 + floor(uniform(seed, purpose) * cardinality(choices))];

-- A point moved by a normal error, whose major axis has that bearing.
CREATE FUNCTION scattered(point geometry, seed integer, major float8, minor float8, bearing float8)
    RETURNS geometry
    RETURN ST_Translate(
        ST_Rotate(ST_Point(minor * gaussian(seed, 'across'), major * gaussian(seed, 'along')),
                  -radians(bearing)),
        ST_X(point), ST_Y(point));
