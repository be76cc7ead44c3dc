#include "pg/base/encoding.h"

#include "catalog/namespace.h"
#include "mb/pg_wchar.h"
#include "utils/builtins.h"

/* SQL_ASCII converts nothing, and the bytes that we give it are UTF-8. */
static bool server_takes_utf8(void)
{
    return GetDatabaseEncoding() == PG_UTF8 || GetDatabaseEncoding() == PG_SQL_ASCII;
}

char *message_from_utf8(const char *utf8)
{
    if (server_takes_utf8())
        return pstrdup(utf8);

    /* The conversion's own error would hide the one being reported. */
    int length = (int)strlen(utf8);
    int capacity = length * MAX_CONVERSION_GROWTH + 2;
    char *message = palloc0(capacity);
    Oid conversion = FindDefaultConversionProc(PG_UTF8, GetDatabaseEncoding());
    for (int at = 0, used = 0; at < length;) {
        if (OidIsValid(conversion))
            at += pg_do_encoding_conversion_buf(
                conversion, PG_UTF8, GetDatabaseEncoding(), (unsigned char *)utf8 + at, length - at,
                (unsigned char *)message + used, capacity - used, true);
        if (at < length) {
            used += (int)strlen(message + used);
            message[used++] = IS_HIGHBIT_SET(utf8[at]) ? '?' : utf8[at];
            at += pg_utf_mblen((const unsigned char *)utf8 + at);
        }
    }
    return message;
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
