-- test/unit/records.c covers the forms of logs. Here: the columns, and their types in SQL.
CREATE FUNCTION invite(call_id text, body text) RETURNS text
RETURN concat_ws(E'\r\n', 'INVITE urn:service:sos SIP/2.0', 'Call-ID: ' || call_id, 'CSeq: 7 INVITE',
    'From: "A; B" <tel:+15550100>;tag=1', 'Date: Sun, 01 Mar 2026 14:00:00 GMT',
    'Call-Info: <urn:emergency:uid:callid:1>;purpose=emergency-CallId,',
    ' <urn:emergency:uid:incidentid:2>;purpose=emergency-IncidentId', '', body, '');
CREATE TABLE sent AS
SELECT doc(shape('Circle', '47 15', 'radius 30')) AS good,
       doc(shape('Circle', '97 15', 'radius 30')) AS bad;
\pset format unaligned
\pset tuples_only on

-- A location has its call, and so has a refusal. A log's time comes before the Date header.
SELECT ordinal, location = good::pidflo, error IS NULL, 'position_range' = ANY (warnings), call_id,
       emergency_call_id, incident_id, received_at - '2026-03-01 14:00Z', document IN (good, bad)
  FROM sent, pidflo_records(invite('a', good) || E'2026-03-01T15:00:05+01:00 in\n' || invite('b', bad));
SELECT context FROM sent, pidflo_records(invite('a', good));

-- The rows are pidflo_extract's, from text or bytes.
SELECT (SELECT array_agg((ordinal, content_id, location, error)) FROM pidflo_records(log))
     = (SELECT array_agg((ordinal, content_id, location, error))
          FROM pidflo_extract(convert_to(log, 'UTF8')))
  FROM sent, concat(invite('a', bad), invite('b', good)) AS log;

-- The warnings are pidflo_validate's.
SELECT warnings = (SELECT array_agg(DISTINCT code) FROM pidflo_validate(loose)), cardinality(warnings) > 1
  FROM CAST('<Circle><pos>47, 15</pos><radius>30</radius></Circle>' AS text) AS loose,
       pidflo_records(loose);

-- A row's other cells stay text.
SELECT context FROM sent, pidflo_records(
    format(E'Ticket;Note;Location\n007;"say ""hi""\\";"%s"\n', replace(good, '"', '""')));

-- AML gives a circle, and no fix gives no point.
SELECT pidflo_latitude(location), pidflo_uncertainty(location), pidflo_confidence(location), error
  FROM pidflo_records(
    E'A"ML=1;lt=+47.07000;lg=+015.44000;rd=20;top=20260301140300;lc=68;pm=G;ml=80\n'
     'A"ML=1;lt=+00.00000;lg=+000.00000;rd=N;top=20260301140300;lc=0;pm=N;ml=80');

SELECT count(*) FROM pidflo_records(NULL::bytea);

DROP TABLE sent;
DROP FUNCTION invite;
