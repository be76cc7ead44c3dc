-- The calls as rsyslog writes a border controller's log: one record to a message, with its line
-- breaks escaped. Some messages are sent twice, and other programs write between them.

CREATE FUNCTION crlf(VARIADIC lines text[]) RETURNS text
    RETURN array_to_string(lines, E'\r\n') || E'\r\n';

CREATE FUNCTION sip_message(call integer, cseq integer, sender text, document text) RETURNS text
    RETURN (
        SELECT crlf(method || ' urn:service:sos SIP/2.0',
                    format('Via: SIP/2.0/UDP 192.0.2.10;branch=z9hG4bK%s-%s', call, cseq),
                    format('From: <sip:caller-%s@example.org>;tag=%1$s', call),
                    'To: <urn:service:sos>',
                    'Call-ID: ' || call_id(call),
                    format('CSeq: %s %s', cseq, method),
                    format('Call-Info: <urn:emergency:uid:callid:%s:bcf.example.org>;purpose=emergency-CallId', call),
                    'Call-Info: <cid:provider@example.org>;purpose=EmergencyCallData.ProviderInfo',
                    'Geolocation: <cid:location@example.org>',
                    'Content-Type: multipart/mixed;boundary=next',
                    'Content-Length: ' || octet_length(body), '') || body
        FROM (SELECT CASE cseq WHEN 1 THEN 'INVITE' ELSE 'UPDATE' END) AS request (method),
             crlf('--next', 'Content-Type: application/pidf+xml', 'Content-ID: <location@example.org>', '',
                  document,
                  '--next', 'Content-Type: application/EmergencyCallData.ProviderInfo+xml',
                  'Content-ID: <provider@example.org>', '',
                  '<EmergencyCallData.ProviderInfo xmlns="urn:ietf:params:xml:ns:EmergencyCallData:ProviderInfo">'
                  || xmlelement(name "DataProviderString", sender) || '</EmergencyCallData.ProviderInfo>',
                  '--next--') AS body);

CREATE TABLE records AS
SELECT received_at + repeat * interval '0.5 s' AS logged_at, call,
       'proxy[812]: received: ' || sip_message(call, cseq, sender, document) AS record
FROM bids, generate_series(0, (uniform(call, 'repeat') < 0.05)::integer) AS repeat
UNION ALL
SELECT received_at + interval '0.02 s', call, 'router[640]: ' || call_id(call) || ' routed'
FROM bids WHERE cseq = 1;

SELECT to_char(logged_at AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"+00:00"') || ' sbc1 '
       || replace(replace(record, E'\r', '#015'), E'\n', '#012')
FROM records ORDER BY logged_at, call, record;
