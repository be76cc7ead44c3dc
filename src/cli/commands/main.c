/* The pidflo command: its arguments. */
#include "cli/base/console.h"
#include "cli/base/memory.h"
#include "cli/commands/commands.h"
#include "cli/commands/help.h"
#include "cli/input/local_time.h"
#include "format/common/charset.h"

#include <getopt.h>
#include <locale.h>
#include <signal.h>
#include <unistd.h>

typedef struct Command {
    const char *name;
    int (*run)(const Arguments *arguments);
    const char *help;
    const char *options; /* by their letters below */
} Command;

static const Command commands[] = {{"load", run_load, load_help, "tdkzeb"},
                                   {"convert", run_convert, convert_help, "ovkze"},
                                   {"check", run_check, check_help, "e"}};

static const struct option options[] = {
    {"table", required_argument, NULL, 't'},    {"dbname", required_argument, NULL, 'd'},
    {"batch", required_argument, NULL, 'b'},    {"to", required_argument, NULL, 'o'},
    {"verbatim", no_argument, NULL, 'v'},       {"keep-source", no_argument, NULL, 'k'},
    {"timezone", required_argument, NULL, 'z'}, {"encoding", required_argument, NULL, 'e'},
    {"help", no_argument, NULL, 'h'},           {0}};

static void print_and_exit(const char *text)
{
    write_output(span_of(text));
    flush_output();
    exit(EXIT_SUCCESS);
}

/* Besides iconv's names, those that are written with underscores or as "latin-1" and "utf-8-sig".
 */
static const char *known_encoding(Arena *arena, const char *name)
{
    char *hyphenated = arena_printf(arena, "%s", name);
    Sink joined = {.arena = arena};
    for (char *at = hyphenated; *at != '\0'; at++) {
        *at = *at == '_' ? '-' : *at;
        if (*at != '-')
            sink_byte(&joined, (unsigned char)*at);
    }
    const char *bare = sink_string(&joined);
    const char *spellings[] = {name, hyphenated, bare,
                               text_equal_nocase(bare, "utf8sig") ? "UTF-8" : name,
                               text_equal_nocase(bare, "macroman") ? "MACINTOSH" : name};
    Span converted;
    Fault fault;
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++)
        if (charset_convert(arena, span_of(""), spellings[i], &converted, &fault))
            return spellings[i];
    stop("unknown encoding: %s", name);
}

static void take_option(Arena *arena, int letter, const char *value, Arguments *arguments)
{
    char *end;
    switch (letter) {
    case 't':
        arguments->table = value;
        break;
    case 'd':
        arguments->dbname = value;
        break;
    case 'b':
        arguments->files_in_batch = strtol(value, &end, 10);
        if (*end != '\0' || arguments->files_in_batch < 1)
            stop("--batch must be a number, at least 1");
        break;
    case 'o':
        arguments->has_format = true;
        arguments->format = text_equal_nocase(value, "csv") ? ROW_CSV : ROW_GEOJSON;
        if (arguments->format == ROW_GEOJSON && !text_equal_nocase(value, "geojsonl"))
            stop("--to takes csv or geojsonl, not \"%s\"", value);
        break;
    case 'v':
        arguments->is_verbatim = true;
        break;
    case 'k':
        arguments->keeps_source = true;
        break;
    case 'z':
        if (!local_time_set_zone(value))
            stop("unknown time zone: %s. Give a name such as Europe/Vienna, or an offset such as "
                 "+01:00",
                 value);
        break;
    default:
        arguments->encoding = known_encoding(arena, value);
    }
}

/* Only the command's own, so that an abbreviation need not differ from the others'. */
static struct option *options_of(Arena *arena, const Command *command)
{
    struct option *own = ARENA_NEW(arena, struct option, sizeof options / sizeof *options);
    int count = 0;
    for (const struct option *option = options; option->name != NULL; option++)
        if (option->val == 'h' || strchr(command->options, option->val) != NULL)
            own[count++] = *option;
    own[count] = (struct option){0};
    return own;
}

static Arguments read_arguments(Arena *arena, const Command *command, int count, char **words)
{
    Arguments arguments = {.table = "locations", .files_in_batch = 500};
    const struct option *own = options_of(arena, command);
    const char *letters = command->run == run_load ? ":ht:d:" : ":h";
    for (int letter; (letter = getopt_long(count, words, letters, own, NULL)) != -1;) {
        if (letter == 'h')
            print_and_exit(command->help);
        if (letter == ':' || letter == '?')
            stop("%s %s. Try \"pidflo %s --help\".",
                 letter == ':' ? "a value is missing after" : "unknown option", words[optind - 1],
                 command->name);
        take_option(arena, letter, optarg, &arguments);
    }
    if (command->run == run_convert && !arguments.has_format)
        stop("convert needs --to csv or --to geojsonl");
    if (optind == count)
        stop("name a file or a folder to read. Try \"pidflo %s --help\".", command->name);
    /* A finding names its file as the user did, so that an editor can open it. */
    arguments.files =
        paths_expand(arena, words + optind, count - optind, command->run != run_check);
    return arguments;
}

/* The server rolls back the batch that was under way. */
static void end_load(int signal_number)
{
    static const char message[] = "\nInterrupted. Run the same command to load the rest.\n";
    ssize_t written = write(STDERR_FILENO, message, sizeof message - 1);
    (void)written;
    _exit(EXIT_INTERRUPTED);
}

static int run_command(const Command *command, int count, char **words)
{
    Arena arena;
    arena_init(&arena, &heap, NULL, 0);
    Arguments arguments = read_arguments(&arena, command, count, words);
    if (command->run == run_load)
        (void)signal(SIGINT, end_load);
    int status = command->run(&arguments);
    if (arguments.files.count == 0) {
        for (int i = optind; i < count; i++)
            print_line(stderr, "%s: no files found", words[i]);
        status = EXIT_REJECTS;
    }
    arena_release(&arena);
    return status;
}

int main(int count, char **words)
{
    /* libarchive gives members' names in the locale's encoding. Numbers keep the "C" locale. */
    (void)setlocale(LC_CTYPE, "C.UTF-8");
    const char *first = count > 1 ? words[1] : "";
    if (text_equal(first, "--help") || text_equal(first, "-h") || text_equal(first, "help"))
        print_and_exit(general_help);
    if (text_equal(first, "--version") || text_equal(first, "-V"))
        print_and_exit("pidflo " PIDFLO_VERSION "\n");
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++)
        if (text_equal(first, commands[i].name))
            return run_command(&commands[i], count - 1, words + 1);
    if (count > 1)
        stop("unknown command \"%s\". It is load, convert or check; try \"pidflo --help\".", first);
    (void)fputs(general_help, stderr);
    return EXIT_STOPPED;
}
