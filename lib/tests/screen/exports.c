/* The shared library exports what the public headers declare, and nothing else. */
#include "fixture.h"

static void add_matches(GHashTable *names, const char *pattern, const char *text)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL))
        g_hash_table_add(names, g_match_info_fetch(match, 1));
}

static const char *names_missing_from(GHashTable *set, GHashTable *names)
{
    const char *missing = "";
    GHashTableIter iterator;
    g_hash_table_iter_init(&iterator, names);
    for (gpointer name; g_hash_table_iter_next(&iterator, &name, NULL);)
        if (!g_hash_table_contains(set, name))
            missing = text_format("%s %s", missing, (const char *)name);
    return missing;
}

static void the_exports_are_the_declarations(void **state)
{
    (void)state;
    g_autoptr(GHashTable) declared = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GDir) headers = g_dir_open(source_path("lib/include"), 0, NULL);
    for (const char *name; (name = g_dir_read_name(headers));) {
        if (!g_str_has_suffix(name, ".h"))
            continue;
        const char *text = file_text(source_path(text_format("lib/include/%s", name)));
        add_matches(declared, "^(?!typedef)\\w[\\w ]*[ *]+(\\w+)\\(", text);
        add_matches(declared, "^extern [\\w ]*[ *](\\w+)[[;]", text);
    }

    struct run nm =
        run_command(NULL, "nm", "-D", "--defined-only", build_path("lib/libvtcurses.so"));
    assert_status(nm, 0);
    g_autoptr(GHashTable) exported = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    add_matches(exported, " ([A-Za-z]\\w*)$", nm.out); /* names with _ first are the toolchain's */

    assert_true(g_hash_table_size(declared) > 400);
    assert_string_equal(names_missing_from(exported, declared), "");
    assert_string_equal(names_missing_from(declared, exported), "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        screen_test(the_exports_are_the_declarations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
