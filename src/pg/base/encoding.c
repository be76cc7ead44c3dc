#include "pg/base/encoding.h"

#include "core/base/limits.h"

#include "catalog/namespace.h"
#include "mb/pg_wchar.h"
#include "utils/builtins.h"

/* SQL_ASCII converts nothing, and the bytes that we give it are UTF-8. */
static bool server_takes_utf8(void)
{
    return GetDatabaseEncoding() == PG_UTF8 || GetDatabaseEncoding() == PG_SQL_ASCII;
}

static char question_mark(char first)
{
    return '?';
}

/* Where it can be, this is the character's own byte, so that a message can name it. */
static char invalid_utf8(char first)
{
    return (char)((unsigned char)first < 0xC0 ? first : '\xFF');
}

/* Raises no error. A character with no equivalent becomes the `stand_in` for its first byte. */
static char *convert_or_replace(Span text, int from, int to, char (*stand_in)(char first))
{
    int length = (int)text.length;
    int capacity = length * MAX_CONVERSION_GROWTH + 2;
    char *result = palloc0(capacity);
    Oid conversion = FindDefaultConversionProc(from, to);
    for (int at = 0, used = 0; at < length;) {
        if (OidIsValid(conversion))
            at += pg_do_encoding_conversion_buf(
                conversion, from, to, (unsigned char *)text.data + at, length - at,
                (unsigned char *)result + used, capacity - used, true);
        if (at < length) {
            used += (int)strlen(result + used);
            result[used++] =
                (char)(IS_HIGHBIT_SET(text.data[at]) ? stand_in(text.data[at]) : text.data[at]);
            at += pg_encoding_mblen(from, text.data + at);
        }
    }
    return result;
}

char *message_from_utf8(const char *utf8)
{
    if (server_takes_utf8())
        return pstrdup(utf8);
    return convert_or_replace(span_of(utf8), PG_UTF8, GetDatabaseEncoding(), question_mark);
}

Span document_from_server(const char *data, size_t length)
{
    /* Past the limit it is refused unread, and its conversion might not fit in memory. */
    if (server_takes_utf8() || length > MAX_MESSAGE_BYTES)
        return (Span){data, length};
    return span_of(
        convert_or_replace((Span){data, length}, GetDatabaseEncoding(), PG_UTF8, invalid_utf8));
}

bool document_lost_character(Span document)
{
    return !server_takes_utf8() &&
           !pg_verify_mbstr(PG_UTF8, document.data, (int)document.length, true);
}

Span document_from_text(const text *value)
{
    return document_from_server(VARDATA_ANY(value), VARSIZE_ANY_EXHDR(value));
}

static int count_question_marks(const char *string)
{
    int count = 0;
    for (; *string != '\0'; string++)
        count += *string == '?';
    return count;
}

bool server_can_hold(const char *utf8)
{
    return count_question_marks(message_from_utf8(utf8)) == count_question_marks(utf8);
}

char *server_from_utf8(const char *utf8)
{
    if (server_takes_utf8())
        return unconstify(char *, utf8);
    return pg_any_to_server(utf8, (int)strlen(utf8), PG_UTF8);
}

text *text_from_utf8(const char *utf8)
{
    return cstring_to_text(server_from_utf8(utf8));
}

Span utf8_from_server(const char *data, size_t length)
{
    const char *utf8 = server_takes_utf8() ? data : pg_server_to_any(data, (int)length, PG_UTF8);
    return (Span){utf8, utf8 == data ? length : strlen(utf8)};
}

Span utf8_from_text(const text *value)
{
    return utf8_from_server(VARDATA_ANY(value), VARSIZE_ANY_EXHDR(value));
}
