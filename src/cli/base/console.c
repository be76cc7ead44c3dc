#include "cli/base/console.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>

static bool is_progress_shown;

void clear_progress(void)
{
    if (is_progress_shown)
        (void)fputs("\r\033[K", stderr);
    is_progress_shown = false;
}

void show_progress(const char *text)
{
    if (!isatty(STDERR_FILENO))
        return;
    (void)fprintf(stderr, "\r%s\033[K", text);
    is_progress_shown = true;
}

/* C0 and C1 controls, and the marks that make a terminal reorder or break a line. */
static bool is_control(const unsigned char *c)
{
    return c[0] < ' ' || c[0] == 0x7F || (c[0] == 0xC2 && c[1] < 0xA0) ||
           (c[0] == 0xE2 && c[1] == 0x80 && c[2] >= 0xA8 && c[2] <= 0xAE) ||
           (c[0] == 0xE2 && c[1] == 0x81 && c[2] >= 0xA6 && c[2] <= 0xA9);
}

__attribute__((format(__printf__, 2, 0))) static void
print_line_va(FILE *stream, const char *format, va_list arguments)
{
    char text[8192], safe[4 * sizeof text + 1];
    (void)vsnprintf(text, sizeof text, format, arguments);
    size_t used = 0;
    for (const char *at = text; *at != '\0';) {
        size_t length =
            (*at & 0x80) != 0 ? strnlen(at, utf8_sequence_length((unsigned char)*at)) : 1;
        if (text_valid_prefix(at, length) == length && !is_control((const unsigned char *)at)) {
            memcpy(safe + used, at, length);
            used += length;
            at += length;
        } else {
            used +=
                (size_t)snprintf(safe + used, sizeof safe - used, "\\x%02x", (unsigned char)*at++);
        }
    }
    safe[used++] = '\n';
    clear_progress();
    (void)fwrite(safe, 1, used, stream);
}

void print_line(FILE *stream, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line_va(stream, format, arguments);
    va_end(arguments);
}

void stop(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    clear_progress();
    (void)fputs("pidflo: ", stderr);
    print_line_va(stderr, format, arguments);
    va_end(arguments);
    exit(EXIT_STOPPED);
}

static void check_output(bool is_written)
{
    if (!is_written)
        stop("cannot write to standard output: %s", strerror(errno));
}

void write_output(Span bytes)
{
    check_output(fwrite(bytes.data, 1, bytes.length, stdout) == bytes.length);
}

void flush_output(void)
{
    check_output(fflush(stdout) == 0 && !ferror(stdout));
}

Counted counted(int64_t number, const char *noun)
{
    char digits[24];
    int length = snprintf(digits, sizeof digits, "%" PRId64, number);
    Counted result;
    char *out = result.text;
    for (int i = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0)
            *out++ = ',';
        *out++ = digits[i];
    }
    bool has_noun = noun[0] != '\0';
    (void)snprintf(out, sizeof result.text - (size_t)(out - result.text), "%s%s%s",
                   has_noun ? " " : "", noun, has_noun && number != 1 ? "s" : "");
    return result;
}
