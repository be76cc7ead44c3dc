/* pidflo convert */
#include "cli/commands/commands.h"

#include "cli/base/console.h"
#include "cli/base/memory.h"
#include "cli/input/repeats.h"

#include <unistd.h>

typedef struct Conversion {
    RowStyle style;
    bool writes_to_terminal;
    Repeats repeats;
} Conversion;

/* The header, if there is no record. */
static void write_row(const Conversion *conversion, const Found *found)
{
    Arena scratch;
    arena_init(&scratch, &heap, NULL, 0);
    Sink row = {.arena = &scratch};
    if (found != NULL)
        row_write(&row, conversion->style, found);
    else
        row_write_header(&row, conversion->style);
    if (conversion->writes_to_terminal)
        clear_progress();
    write_output(sink_span(&row));
    arena_release(&scratch);
}

static void take_found(void *context, const Found *found)
{
    Conversion *conversion = context;
    if (is_repeat(&conversion->repeats, found))
        return;
    if (found->record.location != NULL)
        write_row(conversion, found);
    else
        print_reject(found);
}

int run_convert(const Arguments *arguments)
{
    RowStyle style = {arguments->format, arguments->keeps_source, arguments->is_verbatim};
    Conversion conversion = {style, isatty(STDOUT_FILENO)};
    ReadOptions options = {DETAIL_CALL, arguments->encoding, .take = take_found,
                           .context = &conversion};
    ReadTotals totals = {0};
    write_row(&conversion, NULL);
    read_files(arguments->files, &options, &totals);
    flush_output();
    print_advice(&options, &totals);
    repeats_release(&conversion.repeats);
    return totals.files_with_errors > 0 ? EXIT_REJECTS : EXIT_SUCCESS;
}
