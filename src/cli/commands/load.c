/* pidflo load */
#include "cli/commands/commands.h"

#include "cli/base/console.h"
#include "cli/base/memory.h"
#include "cli/database/loader.h"
#include "cli/input/repeats.h"

typedef struct Load {
    const Arguments *arguments;
    Loader loader;
    ReadTotals totals;
    Repeats repeats;
    int64_t repeated, rejected;
} Load;

static void take_found(void *context, const Found *found)
{
    static const Fault unstorable = {
        FAULT_ENCODING,
        .message = "an XML name has a character that the database's encoding lacks"};
    Load *load = context;
    Found row = *found;
    if (row.record.location != NULL && !loader_can_hold(&load->loader, &row)) {
        row.record.location = NULL;
        row.record.fault = &unstorable;
    }
    if (is_repeat(&load->repeats, &row)) {
        load->repeated += row.record.location != NULL ? 1 : 0;
        return;
    }
    if (row.record.location == NULL) {
        load->rejected++;
        print_reject(&row);
    }
    loader_add(&load->loader, &row);
}

static void end_file(void *context)
{
    Load *load = context;
    if (load->totals.files % load->arguments->files_in_batch == 0)
        loader_send(&load->loader);
}

static void print_summary(const Load *load)
{
    Arena scratch;
    arena_init(&scratch, &heap, NULL, 0);
    const Loader *loader = &load->loader;
    const char *text =
        arena_printf(&scratch, "Loaded %s from %s into %s", counted(loader->added, "location").text,
                     counted(load->totals.files, "file").text, loader->locations.shown_name);
    if (loader->present > 0)
        text =
            arena_printf(&scratch, "%s; %s there already", text, counted(loader->present, "").text);
    if (load->repeated > 0)
        text = arena_printf(&scratch, "%s; %s repeated", text, counted(load->repeated, "").text);
    if (load->rejected > 0)
        text = arena_printf(&scratch, "%s; %s with errors, %s", text,
                            counted(load->totals.files_with_errors, "file").text,
                            counted(load->rejected, "reject").text);
    if (load->rejected > 0 && loader->rejects.insert != NULL)
        text = arena_printf(&scratch, "%s in %s", text, loader->rejects.shown_name);
    print_line(stdout, "%s.", text);
    arena_release(&scratch);
    flush_output();
}

int run_load(const Arguments *arguments)
{
    Load load = {arguments};
    loader_open(&load.loader, arguments->dbname, arguments->table, arguments->keeps_source);
    ReadOptions options = {DETAIL_CALL, arguments->encoding, true, take_found, end_file, &load};
    read_files(arguments->files, &options, &load.totals);
    loader_finish(&load.loader);
    print_summary(&load);
    print_advice(&options, &load.totals);
    loader_close(&load.loader);
    repeats_release(&load.repeats);
    return load.rejected > 0 ? EXIT_REJECTS : EXIT_SUCCESS;
}
