-- Binary forms (RFC 7035, RFC 4776, RFC 6225)

CREATE FUNCTION pidflo_from_tlv(bytes bytea, country text DEFAULT NULL) RETURNS pidflo
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 250;
COMMENT ON FUNCTION pidflo_from_tlv IS
    'Reads a bare run of RFC 7035 TLVs. No TLV holds the country, so give its two letters if you '
    'know them.';

CREATE FUNCTION pidflo_as_tlv(loc pidflo) RETURNS bytea
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION pidflo_as_tlv IS
    'The location as RFC 7035 TLVs: baseline, reference, offset and map. The country, time, method, '
    'confidence and rules have no TLV; anything that does not fit is an error.';

CREATE FUNCTION pidflo_from_dhcp(bytes bytea, version integer DEFAULT 4) RETURNS pidflo
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 250;
COMMENT ON FUNCTION pidflo_from_dhcp IS
    'Reads one whole DHCP option, with its code and length: 99, 123 or 144 in version 4, and 36 or '
    '63 in version 6.';

CREATE FUNCTION pidflo_as_dhcp(loc pidflo, option integer) RETURNS bytea
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION pidflo_as_dhcp IS
    'The address as DHCP option 99 or 36, or the smallest box around the position as option 123, '
    '144 or 63. Anything that does not fit is an error.';
