#include "check.h"

#include "format/message/decode.h"

static const char *dechunked(Arena *arena, const char *text)
{
    Span rest = span_of(text);
    Span body;
    return chunks_decode(arena, &rest, &body) ? arena_copy(arena, body.data, body.length) : "bad";
}

/* The vectors of RFC 4648 section 10. */
TEST(base64_reads_every_padding)
{
    CHECK_TEXT(base64_decode(arena, span_of("Zm9vYg==")).data, "foob");
    CHECK_TEXT(base64_decode(arena, span_of("Zm9v\r\n YmE=")).data, "fooba");
    CHECK_TEXT(base64_decode(arena, span_of("Zm9vYmFy")).data, "foobar");
    CHECK_TEXT(base64_decode(arena, span_of("Zg==Zm8")).data, "ffo");
    CHECK_TEXT(base64_decode(arena, span_of("+/-_")).data, "\xFB\xFF\xBF");
    CHECK(base64_length(span_of("Zm9v\nYmFy\nnot: this")) == 10);
}

TEST(quoted_printable_joins_lines_and_keeps_stray_signs)
{
    CHECK_TEXT(quoted_printable_decode(arena, span_of("47.=\r\n1 15= \n.4\n")).data, "47.1 15.4\n");
    CHECK_TEXT(quoted_printable_decode(arena, span_of("a=3D=c3=A4 b=\"=4")).data, "a=ä b=\"=4");
}

TEST(percent_escapes_and_case_do_not_tell_names_apart)
{
    CHECK(percent_equal(span_of("a%40Example.org"), span_of("a@example.org")));
    CHECK(percent_equal(span_of("100%"), span_of("100%25")));
    CHECK(!percent_equal(span_of("a@example.org"), span_of("a@example.or")));
    CHECK(!percent_equal(span_of("a@b"), span_of("a`b")));
}

TEST(json_strings_become_utf8)
{
    CHECK_TEXT(backslash_decode(arena, span_of("\\u003ca\\/\\\"\\n\\\\")).data, "<a/\"\n\\");
    CHECK_TEXT(backslash_decode(arena, span_of("\\u00e4\\u6771\\ud83d\\ude91")).data, "ä東🚑");
    CHECK_TEXT(backslash_decode(arena, span_of("\\ud83dx\\ude91")).data, "\uFFFDx\uFFFD");
}

TEST(chunks_are_joined_only_when_their_ends_are_certain)
{
    CHECK_TEXT(dechunked(arena, "3\r\n47.\r\nA;x=y\r\n1\r\n15\r\n.44\r\n0\r\n\r\n"),
               "47.1\r\n15\r\n.44");
    CHECK_TEXT(dechunked(arena, "6\n<a\n<b\n2\n/>\n0\n"), "<a\n<b/>"); /* CRLF became LF */
    CHECK_TEXT(dechunked(arena, "99\r\n<a/>\r\n0\r\n"), "<a/>");
    CHECK_TEXT(dechunked(arena, "9\r\n<pos>47.\r\n10\r\n1 15</pos>\r\n0\r\n"), "bad");
    CHECK_TEXT(dechunked(arena, "5\r\n<pos>47.\r\n10\r\n1 15</pos>\r\n0\r\n"), "bad");
}
