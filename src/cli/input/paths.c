#include "cli/input/paths.h"

#include "cli/base/memory.h"
#include "core/base/span.h"

#include <dirent.h>
#include <search.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct Walk {
    Arena *arena;
    PathArray files;
    void *seen; /* for tsearch: files by their paths, and folders by their inodes */
} Walk;

static int compare_text(const void *a, const void *b)
{
    return strcmp(a, b);
}

static bool is_new(Walk *walk, const char *name)
{
    const char **kept = require_memory(tsearch(name, &walk->seen, compare_text));
    return *kept == name;
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

static int compare_entries(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

static void add_path(Walk *walk, const char *path, bool is_argument)
{
    struct stat status;
    bool exists = !text_equal(path, STANDARD_INPUT) && stat(path, &status) == 0;
    /* Reading a pipe or a device that happens to lie in a folder might never end. */
    if (exists && !is_argument && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode))
        return;
    bool is_folder = exists && S_ISDIR(status.st_mode);
    const char *name = is_folder ? arena_printf(walk->arena, "%c%ju %ju", 1,
                                                (uintmax_t)status.st_dev, (uintmax_t)status.st_ino)
                                 : path;
    if (!is_new(walk, name))
        return;
    struct dirent **entries;
    int count = is_folder ? scandir(path, &entries, is_visible, compare_entries) : -1;
    if (count < 0) {
        ARRAY_APPEND(walk->arena, &walk->files, path);
        return;
    }
    const char *slash = span_ends(span_of(path), "/") ? "" : "/";
    for (int i = 0; i < count; i++) {
        add_path(walk, arena_printf(walk->arena, "%s%s%s", path, slash, entries[i]->d_name), false);
        free(entries[i]);
    }
    free(entries);
}

/* Goes up one folder. After a link, that is the one above the link's target, as it is to open. */
static void step_up(Sink *path)
{
    struct stat status;
    bool is_link = lstat(sink_string(path), &status) == 0 && S_ISLNK(status.st_mode);
    char *target = is_link ? realpath(path->data, NULL) : NULL;
    if (target != NULL) {
        path->length = 0;
        sink_text(path, target);
        free(target);
    }
    while (path->length > 0 && path->data[--path->length] != '/')
        continue;
}

/* Links are not resolved otherwise, so that one such as "current.log" keeps its name. */
static const char *absolute(Arena *arena, const char *path)
{
    char *folder = path[0] != '/' ? getcwd(NULL, 0) : NULL;
    if (text_equal(path, STANDARD_INPUT) || path[0] == '\0' || (path[0] != '/' && folder == NULL)) {
        free(folder);
        return arena_printf(arena, "%s", path);
    }
    Span rest = span_of(arena_printf(arena, "%s/%s", folder != NULL ? folder : "", path));
    free(folder);
    Sink plain = {.arena = arena};
    while (rest.length > 0) {
        Span step = span_take_until(&rest, '/');
        if (span_is(step, "..")) {
            step_up(&plain);
        } else if (step.length > 0 && !span_is(step, ".")) {
            sink_byte(&plain, '/');
            sink_append(&plain, step);
        }
    }
    return plain.length > 0 ? sink_string(&plain) : "/";
}

static void keep_name(void *name)
{
}

PathArray paths_expand(Arena *arena, char *const *arguments, int count, bool as_absolute)
{
    Walk walk = {arena};
    for (int i = 0; i < count; i++)
        add_path(&walk, as_absolute ? absolute(arena, arguments[i]) : arguments[i], true);
    tdestroy(walk.seen, keep_name);
    return walk.files;
}
