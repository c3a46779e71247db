/*
 * The build also finds out what the port lacks. Each row of the table is compiled under a file name
 * of its own, and into a function of the same name. If the build fails, the rows that the
 * compiler's or the linker's errors name are left out and it is tried again. Most ports take one to
 * three rounds.
 */
#include "port/driver_build.h"

#include "base/cleanup.h"
#include "base/error.h"
#include "language/row.h"
#include "port/build_tool.h"
#include "port/driver_cache.h"
#include "port/driver_inputs.h"
#include "port/driver_source.h"

#include <string.h>

#define ROW_LABEL "vtp_thunk_"

/* Without these it is not a curses, and the flags must be wrong. */
static const char *const essentials[] = {"stdscr", "wrefresh", "waddch", "OK"};

/* The headers beside curses.h, each with the function that a port without it lacks. */
static const struct {
    const char *name;
    const char *function;
} other_headers[] = {{"panel.h", "new_panel"}, {"term.h", "setupterm"}, {"termcap.h", "tgetent"}};

struct build {
    const struct vtp_port_source *source;
    GPtrArray *compiler;
    GPtrArray *cflags;
    GPtrArray *libs;
    char *compiler_version;
    char *folder; /* for all that the build writes */
    bool *lacks;
    bool has_header[G_N_ELEMENTS(other_headers)]; /* it has been tried, and compiles */
    struct vtp_build_tool_result last;            /* of the compiler */
};

static void clear_build(struct build *build)
{
    g_ptr_array_unref(build->compiler);
    g_ptr_array_unref(build->cflags);
    g_ptr_array_unref(build->libs);
    g_free(build->compiler_version);
    if (build->folder)
        vtp_cleanup_remove_dir(build->folder);
    vtp_build_tool_clear(&build->last);
}

typedef struct build build_state;
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(build_state, clear_build)

static bool add_tool(GPtrArray *command, const char *variable, const char *usual, GError **error)
{
    if (!vtp_build_tool_add_words(command, g_getenv(variable), variable, error))
        return false;
    if (command->len == 0)
        vtp_build_tool_add(command, usual, NULL);
    return true;
}

static bool ask_pkg_config(const char *package, const char *question, GPtrArray *flags,
                           GError **error)
{
    g_autoptr(GPtrArray) command = vtp_build_tool_command();
    g_auto(vtp_build_tool_result) run = {0};

    if (!add_tool(command, "PKG_CONFIG", "pkg-config", error))
        return false;
    vtp_build_tool_add(command, question, "--", package, NULL);
    if (!vtp_build_tool_run(command, NULL, &run, error))
        return false;
    if (!run.succeeded)
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "pkg-config does not know the port '%s'; install its development "
                             "package, set PKG_CONFIG_PATH, or give --cflags and --libs\n%s",
                             package, g_strchomp(run.err));
    return vtp_build_tool_add_words(flags, run.out, "the output of pkg-config", error);
}

/*
 * The package of the panel library beside a port's: panelw for ncursesw. NULL unless it is in the
 * same folder, since one from elsewhere is built for another curses.
 */
static char *panel_package(const char *package)
{
    const char *name = g_strrstr(package, "curses");
    g_autoptr(GPtrArray) folders = vtp_build_tool_command();

    if (!name)
        return NULL;

    const int before = (int)(name - package) - (name > package && name[-1] == 'n');
    g_autofree char *panel =
        g_strdup_printf("%.*spanel%s", before, package, name + strlen("curses"));
    if (!ask_pkg_config(panel, "--variable=pcfiledir", folders, NULL) ||
        !ask_pkg_config(package, "--variable=pcfiledir", folders, NULL) || folders->len % 2)
        return NULL;
    for (guint i = 0, words = folders->len / 2; i < words; i++)
        if (strcmp(folders->pdata[i], folders->pdata[words + i]) != 0)
            return NULL;
    return g_steal_pointer(&panel);
}

/* The folder in which word i has the linker find shared libraries, or NULL. */
static char *library_folder(const GPtrArray *libs, guint i)
{
    const char *word = libs->pdata[i];
    const bool is_shared =
        *word != '-' && (strstr(word, ".so") || g_str_has_suffix(word, ".dylib"));

    return is_shared ? g_path_get_dirname(word)
                     : g_strdup(vtp_build_tool_option_value(libs, i, "-L"));
}

/* Lets the driver find a shared library where the linker found it, installed or not. */
static void add_run_paths(GPtrArray *libs)
{
    for (guint i = 0, count = libs->len; i < count; i++) {
        g_autofree char *folder = library_folder(libs, i);

        if (folder) {
            g_autofree char *absolute = g_canonicalize_filename(folder, NULL);

            vtp_build_tool_add(libs, "-Xlinker", "-rpath", "-Xlinker", absolute, NULL);
        }
    }
}

static bool prepare(struct build *build, const struct vtp_port_source *source, bool *lacks,
                    bool finds_panels, GError **error)
{
    *build = (struct build){.source = source,
                            .compiler = vtp_build_tool_command(),
                            .cflags = vtp_build_tool_command(),
                            .libs = vtp_build_tool_command()};
    build->lacks = lacks;
    if (!add_tool(build->compiler, "CC", "cc", error) ||
        !vtp_build_tool_add_words(build->cflags, source->cflags, "--cflags", error) ||
        !vtp_build_tool_add_words(build->libs, source->libs, "--libs", error))
        return false;

    g_autofree char *panel =
        source->package && finds_panels ? panel_package(source->package) : NULL;
    if (panel)
        (void)ask_pkg_config(panel, "--libs", build->libs, NULL);
    if (source->package && (!ask_pkg_config(source->package, "--cflags", build->cflags, error) ||
                            !ask_pkg_config(source->package, "--libs", build->libs, error)))
        return false;
    add_run_paths(build->libs);

    g_autoptr(GPtrArray) command = vtp_build_tool_command();
    vtp_build_tool_add_all(command, build->compiler);
    vtp_build_tool_add(command, "--version", NULL);
    if (!vtp_build_tool_run(command, NULL, &build->last, error)) {
        g_prefix_error(error, "a port needs a C compiler, which CC names; ");
        return false;
    }
    build->compiler_version = g_strdup(build->last.out);
    return true;
}

static bool write_sources(const struct build *build, const char *path, GError **error)
{
    g_autofree char *driver = vtp_driver_source(build->lacks, error);
    g_autofree char *rows_path = g_build_filename(build->folder, "rows.def", NULL);
    g_autoptr(GString) rows = g_string_new(NULL);

    for (size_t i = 0; i < vtp_table_length; i++)
        g_string_append_printf(rows, "#line 1 \"" ROW_LABEL "%s\"\n%s\n", vtp_table[i].name,
                               vtp_table[i].text);
    return driver && vtp_cache_folder_store(path, driver, strlen(driver), error) &&
           vtp_cache_folder_store(rows_path, rows->str, rows->len, error);
}

/* The command that compiles input, or links it. */
static GPtrArray *build_command(const struct build *build, const char *input, const char *output,
                                bool link)
{
    GPtrArray *command = vtp_build_tool_command();
    g_autofree char *headers = g_build_filename(build->folder, "headers.d", NULL);

    vtp_build_tool_add_all(command, build->compiler);
    vtp_build_tool_add_all(command, build->cflags);
    vtp_build_tool_add(command, "-Wno-error", "-o", output, input, NULL);
    if (link) {
        vtp_build_tool_add_all(command, build->libs);
        vtp_build_tool_add(command, "-Wl,-t", NULL); /* lists what it read */
        return command;
    }
    vtp_build_tool_add(command, "-c", "-DVTP_PROBE_ROWS=\"rows.def\"", "-MD", "-MF", headers,
                       "-Werror=implicit-function-declaration",
                       "-Werror=incompatible-pointer-types", "-Werror=int-conversion", NULL);
    if (strstr(build->compiler_version, "clang"))
        vtp_build_tool_add(command, "-ferror-limit=0", NULL);
    return command;
}

static size_t mark_rows(const char *line, bool *lacks)
{
    size_t count = 0;

    for (const char *at = line; (at = strstr(at, ROW_LABEL));) {
        at += strlen(ROW_LABEL);

        g_autofree char *name = g_strndup(at, strspn(at, VTP_ROW_NAME_CHARACTERS));
        const struct vtp_row *row = vtp_row_find(name);
        if (row && !lacks[row - vtp_table]) {
            vtp_row_mark(lacks, row);
            count++;
        }
    }
    return count;
}

/*
 * Marks the rows that are named in errors, and counts the new ones. A compiler's error goes on
 * through its notes, and a linker names the function on the line before or after its error.
 */
static size_t mark_failures(const char *messages, bool linking, bool *lacks)
{
    g_auto(GStrv) lines = g_strsplit_set(messages, "\n", -1);
    bool in_error = false;
    size_t count = 0;

    for (char **line = lines; *line; line++) {
        if (linking)
            in_error = !strstr(*line, "warning") && !(line[1] && strstr(line[1], "warning"));
        else if (strstr(*line, " error: "))
            in_error = true;
        else if (strstr(*line, " warning: ") || strstr(*line, "In function"))
            in_error = false;
        if (in_error && (linking || g_str_has_prefix(*line, ROW_LABEL)))
            count += mark_rows(*line, lacks);
    }
    return count;
}

/* A type that the port lacks is an error in no row, so its function is marked by the type's name.
 */
static size_t mark_unknown_types(const char *messages, bool *lacks)
{
    size_t count = 0;

    for (const struct vtp_type_info *type = vtp_types; type < vtp_types + VTP_TYPES; type++) {
        g_autofree char *message = g_strdup_printf("unknown type name '%.*s'",
                                                   (int)strcspn(type->c_name, " "), type->c_name);

        if (!vtp_row_is_lacking(lacks, type->needs) && strstr(messages, message)) {
            vtp_row_mark(lacks, vtp_row_find(type->needs));
            count++;
        }
    }
    return count;
}

static bool lacks_essentials(const bool *lacks)
{
    for (size_t i = 0; i < G_N_ELEMENTS(essentials); i++)
        if (vtp_row_is_lacking(lacks, essentials[i]))
            return true;
    return false;
}

static bool header_compiles(const struct build *build, const char *header)
{
    g_autofree char *path = g_build_filename(build->folder, "header.c", NULL);
    g_autofree char *text =
        g_strdup_printf("#ifndef VTP_CURSES_H\n#define VTP_CURSES_H <curses.h>\n"
                        "#endif\n#include <stdio.h>\n#include VTP_CURSES_H\n"
                        "#include <%s>\n",
                        header);
    g_autoptr(GPtrArray) command = vtp_build_tool_command();
    g_auto(vtp_build_tool_result) run = {0};

    vtp_build_tool_add_all(command, build->compiler);
    vtp_build_tool_add_all(command, build->cflags);
    vtp_build_tool_add(command, "-Wno-error", "-fsyntax-only", path, NULL);
    return vtp_cache_folder_store(path, text, strlen(text), NULL) &&
           vtp_build_tool_run(command, build->folder, &run, NULL) && run.succeeded;
}

/* Marks the function of a header that is missing, or that is another library's and does not fit. */
static bool mark_bad_header(struct build *build)
{
    for (size_t i = 0; i < G_N_ELEMENTS(other_headers); i++) {
        if (build->has_header[i] || vtp_row_is_lacking(build->lacks, other_headers[i].function) ||
            !strstr(build->last.err, other_headers[i].name))
            continue;
        build->has_header[i] = header_compiles(build, other_headers[i].name);
        if (!build->has_header[i]) {
            vtp_row_mark(build->lacks, vtp_row_find(other_headers[i].function));
            return true;
        }
    }
    return false;
}

/* Whether another round may succeed. */
static bool learn_from_failure(struct build *build, bool linking)
{
    if (!linking && mark_bad_header(build))
        return true;
    return mark_failures(build->last.err, linking, build->lacks) +
                   mark_unknown_types(build->last.err, build->lacks) >
               0 &&
           !lacks_essentials(build->lacks);
}

/* Leaves the program at output, and the linker's list in build->last. */
static bool build_program(struct build *build, const char *output, GError **error)
{
    g_autofree char *source = g_build_filename(build->folder, "driver.c", NULL);
    g_autofree char *object = g_build_filename(build->folder, "driver.o", NULL);

    for (bool linking = false;;) {
        g_autoptr(GPtrArray) command = linking ? build_command(build, object, output, true)
                                               : build_command(build, source, object, false);

        if ((!linking && !write_sources(build, source, error)) ||
            !vtp_build_tool_run(command, build->folder, &build->last, error))
            return false;
        if (build->last.succeeded && linking)
            return true;
        if (!build->last.succeeded && !learn_from_failure(build, linking)) {
            g_autofree char *typed = vtp_build_tool_describe(command);
            const char *hint =
                linking ? "\nEven refresh or addch is missing: does --libs name the curses library?"
                        : "\nEven refresh or addch is missing: does --cflags lead to the right "
                          "curses.h?";

            return vtp_error_set(
                error, VTP_CANNOT_RUN, "cannot %s the driver for the port '%s':\n%s\n%s%s",
                linking ? "link" : "compile", build->source->name, typed,
                g_strchomp(build->last.err), lacks_essentials(build->lacks) ? hint : "");
        }
        linking = build->last.succeeded;
    }
}

bool vtp_build_probe(const struct vtp_port_source *source, bool *lacks, GError **error)
{
    g_auto(build_state) build = {0};

    if (!prepare(&build, source, lacks, false, error) ||
        !(build.folder = vtp_cleanup_make_dir(NULL, error)))
        return false;

    g_autofree char *program = g_build_filename(build.folder, "driver", NULL);
    return build_program(&build, program, error);
}

static void digest_text(GChecksum *checksum, const char *text)
{
    g_checksum_update(checksum, (const guchar *)text, (gssize)strlen(text) + 1);
}

/* A digest of all that goes into the build, except the contents of the port's files. */
static char *build_key(const struct build *build, GError **error)
{
    static const char *const variables[] = {"CPATH", "C_INCLUDE_PATH", "LIBRARY_PATH"};
    const GPtrArray *commands[] = {build->compiler, build->cflags, build->libs};
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
    g_autofree char *driver = vtp_driver_source(build->lacks, error);
    g_autofree char *here = g_get_current_dir();

    if (!driver)
        return NULL;
    digest_text(checksum, driver);
    digest_text(checksum, build->compiler_version);
    if (build->source->cflags || build->source->libs) /* these may hold relative paths */
        digest_text(checksum, here);
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autofree char *typed = vtp_build_tool_describe(commands[i]);

        digest_text(checksum, typed);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(variables); i++)
        digest_text(checksum, g_getenv(variables[i]) ? g_getenv(variables[i]) : "");
    return g_strndup(g_checksum_get_string(checksum), VTP_DRIVER_CACHE_NAME_LENGTH);
}

static void list_inputs(const struct build *build, struct vtp_driver_inputs *inputs)
{
    g_autofree char *headers = g_build_filename(build->folder, "headers.d", NULL);
    g_autofree char *compiler = g_find_program_in_path(build->compiler->pdata[0]);

    vtp_driver_inputs_add(inputs, compiler);
    vtp_driver_inputs_add_make_rule(inputs, headers);
    vtp_driver_inputs_add_link_trace(inputs, build->last.out);
    vtp_driver_inputs_add_flags(inputs, build->cflags);
    vtp_driver_inputs_add_flags(inputs, build->libs);
}

char *vtp_build_driver(const struct vtp_port_source *source, const struct vtp_cache_folder *cache,
                       GError **error)
{
    g_autofree bool *lacks = vtp_row_new_lacks();
    g_auto(build_state) build = {0};

    if (!prepare(&build, source, lacks, true, error))
        return NULL;

    g_autofree char *key = build_key(&build, error);
    if (!key)
        return NULL;

    g_autofree char *cache_entry = g_build_filename(cache->path, "drivers", key, NULL);
    char *cached = vtp_driver_cache_find(cache_entry);
    if (cached || !(build.folder = vtp_cleanup_make_dir(cache->path, error)))
        return cached;

    g_autofree char *program = g_build_filename(build.folder, "driver", NULL);
    g_autoptr(vtp_driver_inputs) inputs = vtp_driver_inputs_new(build.folder);
    if (!build_program(&build, program, error))
        return NULL;
    list_inputs(&build, inputs);
    return vtp_driver_cache_keep(cache_entry, inputs, program, error);
}
