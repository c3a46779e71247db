/*
 * The build also finds out what the port lacks. First it leaves out the rows that no header names,
 * since a compiler is slow over unknown names. Each other row is compiled under a file name of its
 * own, and into a function of the same name. If the build fails, the rows that the compiler's or
 * the linker's errors name are left out and it is tried again.
 */
#include "port/driver_build.h"

#include "base/cleanup.h"
#include "base/error.h"
#include "language/row.h"
#include "port/build_tool.h"
#include "port/driver_cache.h"
#include "port/driver_inputs.h"
#include "port/driver_source.h"
#include "port/lacking.h"

#include <string.h>

/* Without these it is not a curses, and the flags must be wrong. */
static const char *const essentials[] = {"stdscr", "wrefresh", "waddch", "OK"};

/* The headers beside curses.h, each with the function that a port without it lacks. */
static const struct {
    const char *name;
    const char *function;
} other_headers[] = {{"panel.h", "new_panel"}, {"term.h", "setupterm"}, {"termcap.h", "tgetent"}};

enum build_stage {
    PREPROCESS,
    COMPILE,
    LINK
};

/* What the compile stage leaves in the build's folder. The cache keeps them for the next link. */
#define OBJECT_FILE "driver.o"
#define HEADERS_FILE "headers.d"
#define LACKS_FILE "lacks"
static const char *const compiled_files[] = {LACKS_FILE, HEADERS_FILE, OBJECT_FILE, NULL};

struct build {
    const struct vtp_port_source *source;
    const struct vtp_cache_folder *cache; /* may be NULL */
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

static char *path_in_build(const struct build *build, const char *name)
{
    return g_build_filename(build->folder, name, NULL);
}

static bool write_sources(const struct build *build, enum build_stage stage, GError **error)
{
    g_autofree char *driver = vtp_driver_source(build->lacks, error);
    g_autofree char *path = path_in_build(build, "driver.c");
    g_autofree char *rows_path = path_in_build(build, "rows.def");
    g_autoptr(GString) rows = g_string_new(NULL);

    for (size_t i = 0; stage == COMPILE && i < vtp_table_length; i++)
        g_string_append_printf(rows, "#line 1 \"" VTP_LACKING_ROW_LABEL "%s\"\n%s\n",
                               vtp_table[i].name, vtp_table[i].text);
    return driver && vtp_cache_folder_store(path, driver, strlen(driver), error) &&
           vtp_cache_folder_store(rows_path, rows->str, rows->len, error);
}

static GPtrArray *build_command(const struct build *build, enum build_stage stage)
{
    GPtrArray *command = vtp_build_tool_command();
    g_autofree char *source = path_in_build(build, "driver.c");
    g_autofree char *headers = path_in_build(build, HEADERS_FILE);
    g_autofree char *object = path_in_build(build, OBJECT_FILE);
    g_autofree char *program = path_in_build(build, "driver");

    vtp_build_tool_add_all(command, build->compiler);
    vtp_build_tool_add_all(command, build->cflags);
    vtp_build_tool_add(command, "-Wno-error", NULL);
    if (stage == LINK) {
        vtp_build_tool_add(command, "-o", program, object, NULL);
        vtp_build_tool_add_all(command, build->libs);
        vtp_build_tool_add(command, "-Wl,-t", NULL); /* lists what it read */
        return command;
    }
    vtp_build_tool_add(command, source, "-DVTP_PROBE_ROWS=\"rows.def\"", NULL);
    if (stage == PREPROCESS) {
        vtp_build_tool_add(command, "-E", "-dD", NULL);
        return command;
    }
    vtp_build_tool_add(command, "-c", "-o", object, "-MD", "-MF", headers,
                       "-Werror=implicit-function-declaration",
                       "-Werror=incompatible-pointer-types", "-Werror=int-conversion", NULL);
    if (strstr(build->compiler_version, "clang"))
        vtp_build_tool_add(command, "-ferror-limit=0", NULL);
    return command;
}

/* False only if the tool cannot be run. build->last says how it went. */
static bool run_stage(struct build *build, enum build_stage stage, GError **error)
{
    g_autoptr(GPtrArray) command = build_command(build, stage);

    return (stage == LINK || write_sources(build, stage, error)) &&
           vtp_build_tool_run(command, build->folder, &build->last, error);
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
    g_autofree char *path = path_in_build(build, "header.c");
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

/* The function of a header that is missing, or that is another library's and does not fit. */
static const struct vtp_row *find_bad_header(struct build *build)
{
    for (size_t i = 0; i < G_N_ELEMENTS(other_headers); i++) {
        if (build->has_header[i] || vtp_row_is_lacking(build->lacks, other_headers[i].function) ||
            !strstr(build->last.err, other_headers[i].name))
            continue;
        build->has_header[i] = header_compiles(build, other_headers[i].name);
        if (!build->has_header[i])
            return vtp_row_find(other_headers[i].function);
    }
    return NULL;
}

/* Marks what the last stage failed on. It is an error if no further round can succeed. */
static bool learn_from_failure(struct build *build, enum build_stage stage, GError **error)
{
    const bool linking = stage == LINK;
    const size_t marked = vtp_lacking_mark_failures(build->last.err, linking, build->lacks) +
                          vtp_lacking_mark_unknown_types(build->last.err, build->lacks);

    if (marked > 0 && !lacks_essentials(build->lacks))
        return true;

    g_autoptr(GPtrArray) command = build_command(build, stage);
    g_autofree char *typed = vtp_build_tool_describe(command);
    const char *hint =
        linking ? "\nEven refresh or addch is missing: does --libs name the curses library?"
                : "\nEven refresh or addch is missing: does --cflags lead to the right curses.h?";
    return vtp_error_set(error, VTP_CANNOT_RUN, "cannot %s the driver for the port '%s':\n%s\n%s%s",
                         linking ? "link" : "compile", build->source->name, typed,
                         g_strchomp(build->last.err), lacks_essentials(build->lacks) ? hint : "");
}

/* If the headers are plainly the wrong ones, it is left to the compiler to say so. */
static bool mark_unnamed_rows(struct build *build, GError **error)
{
    g_autofree bool *lacks = g_memdup2(build->lacks, vtp_table_length * sizeof *lacks);

    if (!run_stage(build, PREPROCESS, error))
        return false;
    vtp_lacking_mark_unnamed(build->last.out, lacks);
    if (build->last.succeeded && !lacks_essentials(lacks))
        memcpy(build->lacks, lacks, vtp_table_length * sizeof *lacks);
    return true;
}

static bool compile(struct build *build, GError **error)
{
    g_autofree bool *given = g_memdup2(build->lacks, vtp_table_length * sizeof *given);

    for (bool has_new_headers = true;;) {
        if ((has_new_headers && !mark_unnamed_rows(build, error)) ||
            !run_stage(build, COMPILE, error))
            return false;
        if (build->last.succeeded)
            return true;

        const struct vtp_row *bad_header = find_bad_header(build);
        has_new_headers = bad_header != NULL;
        /* Another header may take its place, and name what it did not. */
        if (bad_header) {
            vtp_row_mark(given, bad_header);
            memcpy(build->lacks, given, vtp_table_length * sizeof *given);
        } else if (!learn_from_failure(build, COMPILE, error)) {
            return false;
        }
    }
}

static void digest_text(GChecksum *checksum, const char *text)
{
    g_checksum_update(checksum, (const guchar *)text, (gssize)strlen(text) + 1);
}

/* Named by a digest of all that goes in up to that stage, except the contents of the port's files.
 */
static char *cache_entry(const struct build *build, enum build_stage stage, GError **error)
{
    static const char *const variables[] = {"CPATH", "C_INCLUDE_PATH", "LIBRARY_PATH"};
    const GPtrArray *commands[] = {build->compiler, build->cflags,
                                   stage == LINK ? build->libs : NULL};
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
    g_autofree char *driver = vtp_driver_source(build->lacks, error);
    g_autofree char *here = g_get_current_dir();

    if (!driver)
        return NULL;
    digest_text(checksum, driver);
    digest_text(checksum, build->compiler_version);
    /* These may hold relative paths. */
    if (build->source->cflags || (build->source->libs && stage == LINK))
        digest_text(checksum, here);
    for (size_t i = 0; i < G_N_ELEMENTS(commands) && commands[i]; i++) {
        g_autofree char *typed = vtp_build_tool_describe(commands[i]);

        digest_text(checksum, typed);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(variables); i++)
        digest_text(checksum, g_getenv(variables[i]) ? g_getenv(variables[i]) : "");
    return g_strdup_printf("%s/drivers/%.*s", build->cache->path, VTP_DRIVER_CACHE_NAME_LENGTH,
                           g_checksum_get_string(checksum));
}

static void list_compiler_inputs(const struct build *build, struct vtp_driver_inputs *inputs)
{
    g_autofree char *headers = path_in_build(build, HEADERS_FILE);
    g_autofree char *compiler = g_find_program_in_path(build->compiler->pdata[0]);

    vtp_driver_inputs_add(inputs, compiler);
    vtp_driver_inputs_add_make_rule(inputs, headers);
    vtp_driver_inputs_add_flags(inputs, build->cflags);
}

static bool read_lacks(struct build *build, const char *path)
{
    g_autofree char *bytes = NULL;
    gsize length;

    if (!g_file_get_contents(path, &bytes, &length, NULL) || length != vtp_table_length)
        return false;
    for (size_t i = 0; i < length; i++)
        build->lacks[i] = bytes[i] != 0;
    return true;
}

/* A maintainer's next build mostly changes only the library, and then a link is enough. */
static bool compile_or_restore(struct build *build, GError **error)
{
    if (!build->cache)
        return compile(build, error);

    g_autofree char *entry = cache_entry(build, COMPILE, error);
    g_autofree char *lacks = path_in_build(build, LACKS_FILE);
    if (!entry)
        return false;
    if (vtp_driver_cache_restore(entry, compiled_files, build->folder) && read_lacks(build, lacks))
        return true;

    g_autoptr(vtp_driver_inputs) inputs = vtp_driver_inputs_new(build->folder);
    if (!compile(build, error) ||
        !vtp_cache_folder_store(lacks, (const char *)build->lacks, vtp_table_length, error))
        return false;
    list_compiler_inputs(build, inputs);
    return vtp_driver_cache_save(entry, inputs, compiled_files, build->folder, error);
}

/* Leaves the program in the build's folder, and the linker's list in build->last. */
static bool build_program(struct build *build, GError **error)
{
    while (compile_or_restore(build, error) && run_stage(build, LINK, error)) {
        if (build->last.succeeded)
            return true;
        if (!learn_from_failure(build, LINK, error))
            break;
    }
    return false;
}

bool vtp_build_probe(const struct vtp_port_source *source, bool *lacks, GError **error)
{
    g_auto(build_state) build = {0};

    return prepare(&build, source, lacks, false, error) &&
           (build.folder = vtp_cleanup_make_dir(NULL, error)) && build_program(&build, error);
}

char *vtp_build_driver(const struct vtp_port_source *source, const struct vtp_cache_folder *cache,
                       GError **error)
{
    g_autofree bool *lacks = vtp_row_new_lacks();
    g_auto(build_state) build = {0};

    if (!prepare(&build, source, lacks, true, error))
        return NULL;
    build.cache = cache;

    g_autofree char *entry = cache_entry(&build, LINK, error);
    char *cached = entry ? vtp_driver_cache_find(entry) : NULL;
    if (!entry || cached || !(build.folder = vtp_cleanup_make_dir(cache->path, error)))
        return cached;

    g_autofree char *program = path_in_build(&build, "driver");
    g_autoptr(vtp_driver_inputs) inputs = vtp_driver_inputs_new(build.folder);
    if (!build_program(&build, error))
        return NULL;
    list_compiler_inputs(&build, inputs);
    vtp_driver_inputs_add_link_trace(inputs, build.last.out);
    vtp_driver_inputs_add_flags(inputs, build.libs);
    return vtp_driver_cache_keep(entry, inputs, program, error);
}
