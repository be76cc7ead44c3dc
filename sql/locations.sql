-- Which of a document's locations the functions read (RFC 5491 rules 3 and 8), and what it says.
CREATE FUNCTION held(holder text, id text, info text, more text DEFAULT '') RETURNS text LANGUAGE sql
RETURN format('<%1$s id="%2$s"><geopriv><location-info>%3$s</location-info><method>by %2$s</method>%4$s</geopriv>'
              '<timestamp>2026-03-01T12:00:00Z</timestamp></%1$s>', holder, id, info, more);
CREATE FUNCTION presence(VARIADIC holders text[]) RETURNS pidflo LANGUAGE sql
RETURN ('<presence entity="pres:e">' || array_to_string(holders, '') || '</presence>')::pidflo;
CREATE FUNCTION disc(radius int) RETURNS text LANGUAGE sql RETURN shape('Circle', '1 2', 'radius ' || radius);
\set town '<civicAddress><A3>Leoben</A3></civicAddress>'
\set motion '<Dynamic><speed>4</speed></Dynamic>'

CREATE TABLE cases (name, loc) AS VALUES
    ('device first', presence(held('tuple', 't', disc(1)), held('person', 'p', disc(2)), held('device', 'd', disc(3)))),
    ('then tuple', presence(held('person', 'p', disc(2)), held('tuple', 't', disc(1)))),
    ('one kind combines', presence(held('tuple', 't', :'town'), held('tuple', 'u', disc(2)))),
    ('kinds do not', presence(held('device', 'd', :'town'), held('person', 'p', disc(2)))),
    ('motion is no place', presence(held('device', 'd', :'motion'), held('tuple', 't', disc(1)))),
    ('motion alone', presence(held('device', 'd', :'motion'))),
    ('paired confidence', presence(held('tuple', 't', disc(1) || '<confidence>68</confidence>' || disc(2) || '<confidence>90</confidence>'))),
    ('two location-info', presence(held('tuple', 't', disc(1), '<location-info>' || disc(2) || '<confidence>68</confidence></location-info>'))),
    ('none', presence('<tuple id="t"/>'));

SELECT name, pidflo_uncertainty(loc), loc ->> 'A3' AS town, pidflo_method(loc), pidflo_speed(loc),
       pidflo_confidence(loc), pidflo_pdf(loc)
  FROM cases;
SELECT name, rank, holder, id, pidflo_uncertainty(location), pidflo_confidence(location, NULL),
       pidflo_method(location), pidflo_entity(location), pidflo_time(location) = '2026-03-01 12:00Z' AS timed
  FROM cases, pidflo_locations(loc);
SELECT name, pidflo_method(pidflo_pick(loc)) AS first, pidflo_method(pidflo_pick(loc, 'tuple')) AS tuple,
       pidflo_method(pidflo_pick(loc, positioned => true)) AS positioned
  FROM cases;
SELECT pidflo_pick(loc, 'note') FROM cases;

SELECT pidflo_provider(presence(held('tuple', 't', '', '<provided-by xmlns:p="urn:p">' || content || '</provided-by>')))
  FROM unnest(ARRAY[E' Example\n Mobile ', '<p:a><p:DataProviderID>by id</p:DataProviderID></p:a>', '<p:other/>',
      '<p:DataProviderID>id</p:DataProviderID><p:a><p:DataProviderString>by name</p:DataProviderString></p:a>']) AS content;

SET TimeZone = 'UTC';
SELECT pidflo_rules(loc), pidflo_retain_until(loc)
  FROM unnest(ARRAY['', '<retention-expiry>0001-01-01T00:00:00</retention-expiry>',
                    '<retransmission-allowed>false</retransmission-allowed><retention-expiry>2026-04-01T00:00:00Z'
                    '</retention-expiry><external-ruleset>urn:r</external-ruleset><note-well>Take care</note-well>']) AS rules,
       presence(held('tuple', 't', disc(1), '<usage-rules>' || rules || '</usage-rules>')) AS loc;
SELECT pidflo_entity(loc), pidflo_device_id(loc) FROM pidflo_parse(doc('')) AS loc;

DROP TABLE cases;
DROP FUNCTION held, presence, disc;
