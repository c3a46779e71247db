/*
 * Runs the examples in README.md and docs/. Each page gets an empty folder, and its fenced blocks
 * are taken in order, by the words after the fence:
 *
 *     file=PATH      the block is saved there
 *     vt             without file=, a scenario that has to pass
 *     sh             commands for `bash -e`, as if this build were installed
 *     console        the same after "$ "; the other lines are the output, and "..." is any lines
 *     status=N       the exit status to expect, in place of 0
 *     untested=WHY   it needs what a test cannot have, or another test runs it
 */
#include "support.h"

#include <stdlib.h>
#include <string.h>

struct block {
    const char *place;
    char **words;
    const char *text;
};

static const char *setting(const struct block *block, const char *prefix)
{
    for (char **word = block->words; *word; word++) {
        if (g_str_has_prefix(*word, prefix))
            return *word + strlen(prefix);
    }
    return NULL;
}

/* A program that links this build's libraries needs its sanitizers too. */
static const char prelude[] = "exec 2>&1; cc() { command cc $VTPROOF_TEST_SANITIZE \"$@\"; }";

static const char *run_script(const char *dir, const struct block *block, const char *script)
{
    g_autofree char *bin = g_path_get_dirname(g_getenv("VTPROOF"));
    const struct run run = run_command(
        dir, text_format("PATH=%s:%s", bin, g_getenv("PATH")),
        text_format("PKG_CONFIG_PATH=%s", build_path("meson-uninstalled")),
        text_format("LD_LIBRARY_PATH=%s:%s", build_path("harness/api"), build_path("lib")), "bash",
        "-ec", text_format("%s\n%s", prelude, script));
    const char *status = setting(block, "status=");
    if (run.status != (status ? strtol(status, NULL, 10) : 0))
        g_printerr("%s:\n%s", block->place, script);
    assert_status(run, status ? (int)strtol(status, NULL, 10) : 0);
    return run.out;
}

static void run_console(const char *dir, const struct block *block)
{
    g_autoptr(GString) script = g_string_new(NULL);
    g_autoptr(GString) pattern = g_string_new("\\A");
    g_auto(GStrv) lines = g_strsplit(block->text, "\n", -1);
    for (char **line = lines; line[0] && line[1]; line++) {
        g_autofree char *literal = g_regex_escape_string(*line, -1);
        if (g_str_has_prefix(*line, "$ "))
            g_string_append_printf(script, "%s\n", *line + 2);
        else if (strcmp(*line + strspn(*line, " "), "...") == 0)
            g_string_append(pattern, "(?:.*\n)*?");
        else
            g_string_append_printf(pattern, "%s *\n", literal);
    }
    const char *output = run_script(dir, block, script->str);
    if (!g_regex_match_simple(g_string_append(pattern, "\\z")->str, output, 0, 0)) {
        g_printerr("%s: the output is now:\n%s", block->place, output);
        fail();
    }
}

static void run_block(const char *dir, const struct block *block)
{
    const char *language = block->words[0] ? block->words[0] : "";
    if (setting(block, "untested="))
        return;
    if (setting(block, "file=")) {
        scratch_file(dir, setting(block, "file="), block->text);
    } else if (strcmp(language, "vt") == 0) {
        scratch_file(dir, "example.vt", block->text);
        assert_lacks(run_script(dir, block, "vtproof check example.vt"), "skipped");
    } else if (strcmp(language, "sh") == 0) {
        run_script(dir, block, block->text);
    } else if (strcmp(language, "console") == 0) {
        run_console(dir, block);
    } else if (strcmp(language, "text") != 0) {
        fail_msg("%s: say how to run this block, or mark it as text", block->place);
    }
}

static void test_page(void **state)
{
    const char *page = *state;
    const char *text = file_text(source_path(page));
    const char *dir = scratch_dir();
    g_autoptr(GRegex) fence = g_regex_new("^```(.*)\n((?:.*\n)*?)```$", G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int count = 0;
    for (g_regex_match(fence, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_auto(GStrv) parts = g_match_info_fetch_all(match);
        g_auto(GStrv) words = g_strsplit(parts[1], " ", -1);
        run_block(dir,
                  &(struct block){text_format("%s, block %d", page, ++count), words, parts[2]});
    }
    assert_true(count > 0);
}

int main(void)
{
    const struct run found =
        run_command(source_path("."), "sh", "-c", "grep -l '^```' README.md docs/*.md");
    g_auto(GStrv) pages = g_strsplit(g_strchomp((char *)found.out), "\n", -1);
    const size_t count = g_strv_length(pages);
    g_autofree struct CMUnitTest *tests = g_new0(struct CMUnitTest, count);
    for (size_t i = 0; i < count; i++)
        tests[i] = (struct CMUnitTest){
            .name = pages[i], .test_func = test_page, .initial_state = pages[i]};
    return count == 0 || _cmocka_run_group_tests("pages", tests, count, NULL, NULL);
}
