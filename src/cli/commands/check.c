/* pidflo check */
#include "cli/commands/commands.h"

#include "cli/base/console.h"
#include "cli/base/memory.h"

#include <inttypes.h>

typedef struct Check {
    int64_t locations, errors, warnings;
} Check;

/* For faults that are in what surrounds a document, which has codes of its own. */
static const char *code_of(const Found *found, const Fault *fault)
{
    if (fault->code != NULL)
        return fault->code;
    if (found->ordinal == 0)
        return "file";
    return fault->kind == FAULT_LIMIT ? "limit" : "message";
}

static void print_finding(const Found *found, const char *severity, const Fault *fault)
{
    int64_t line = found->record.line > 0 ? found->record.line : 1;
    if (found->record.is_verbatim && fault->line > 0)
        line += fault->line - 1;
    print_line(stdout, "%s:%" PRId64 ": %s %s: %s%s%s", found->file, line, severity,
               code_of(found, fault), fault->message, fault->hint != NULL ? ". " : "",
               fault->hint != NULL ? fault->hint : "");
}

static void take_found(void *context, const Found *found)
{
    Check *check = context;
    const Record *record = &found->record;
    if (record->fault != NULL) {
        print_finding(found, "error", record->fault);
        check->errors++;
    } else {
        check->locations++;
    }
    for (int i = 0; i < record->warnings.count; i++)
        print_finding(found, "warning", record->warnings.items[i]);
    check->warnings += record->warnings.count;
}

int run_check(const Arguments *arguments)
{
    Check check = {0};
    ReadOptions options = {DETAIL_WARNINGS, arguments->encoding, .take = take_found,
                           .context = &check};
    ReadTotals totals = {0};
    read_files(arguments->files, &options, &totals);
    flush_output();
    print_line(stderr, "Read %s from %s: %s, %s.", counted(check.locations, "location").text,
               counted(totals.files, "file").text, counted(check.errors, "error").text,
               counted(check.warnings, "warning").text);
    print_advice(&options, &totals);
    return check.errors > 0 ? EXIT_REJECTS : EXIT_SUCCESS;
}
