/* The random programs of compare --regression, and how their lines are recorded. */
#include "support.h"

#include "language/call_parser.h"
#include "regression/changed_code.h"
#include "regression/compose.h"
#include "regression/record.h"
#include "regression/scene.h"

#include <string.h>

static struct vtp_builds builds;
static GHashTable *avoided;

static int prepare(void **state)
{
    (void)state;
    builds.ports[VTP_OLD] = builds.ports[VTP_NEW] = vtp_port_builtin();
    avoided = g_hash_table_new(g_str_hash, g_str_equal);
    if (!vtp_builds_prepare(&builds, NULL, NULL, NULL))
        return -1;
    memset(builds.unusable, 0, vtp_table_length * sizeof *builds.unusable);
    return 0;
}

static int release(void **state)
{
    (void)state;
    vtp_builds_clear(&builds);
    vtp_port_free(builds.ports[VTP_OLD]);
    g_hash_table_unref(avoided);
    return 0;
}

static void a_thousand_programs_use_every_row(void **state)
{
    (void)state;
    g_autofree bool *used = vtp_row_new_lacks();
    g_autoptr(GString) unused = g_string_new(NULL);
    guint written = 0, parsed = 0;

    for (guint32 seed = 1; seed <= 1000; seed++) {
        g_autoptr(vtp_listing) listing = vtp_compose(&builds, avoided, seed);

        written += listing->lines->len;

        g_autoptr(vtp_runnable) runnable = vtp_runnable_new(&builds, listing, VTP_DIGEST_TTY);
        parsed += listing->lines->len;
        for (size_t i = 0; i < vtp_table_length; i++)
            used[i] |= vtp_runnable_script(runnable)->uses[i];
    }
    for (size_t i = 0; i < vtp_table_length; i++)
        if (!used[i])
            g_string_append_printf(unused, " %s", vtp_table[i].name);
    assert_string_equal(unused->str, "");
    /* The parser refuses a few, such as a null pointer that libc would follow. */
    assert_in_range(written - parsed, 0, written / 200);
}

static const char *text_of(guint32 seed)
{
    g_autoptr(vtp_listing) listing = vtp_compose(&builds, avoided, seed);
    g_autoptr(GString) text = g_string_new(NULL);

    vtp_listing_print(text, listing);
    return text_format("%s", text->str);
}

static void a_seed_gives_one_program(void **state)
{
    (void)state;
    assert_string_equal(text_of(7), text_of(7));
    assert_string_not_equal(text_of(7), text_of(8));
}

static void an_avoided_call_is_not_made(void **state)
{
    (void)state;
    guint32 seed = 1;

    while (!strstr(text_of(seed), "mvwin("))
        seed++;
    g_hash_table_add(avoided, (char *)"mvwin");

    g_autoptr(vtp_listing) listing = vtp_compose(&builds, avoided, seed);
    for (guint i = 0; i < listing->lines->len; i++)
        assert_int_not_equal(g_strcmp0(vtp_listing_line(listing, i)->risk, "mvwin"), 0);
    g_hash_table_remove_all(avoided);
}

static void each_read_depends_on_what_keeps_it_from_waiting(void **state)
{
    (void)state;
    const char *const read = "^(mv)?w?(get_?w?ch|getn?_?w?str|scanw)\\(";
    g_autoptr(GRegex) reads = g_regex_new(read, 0, 0, NULL);
    int count = 0;

    for (guint32 seed = 1; seed <= 100; seed++) {
        g_autoptr(vtp_listing) listing = vtp_compose(&builds, avoided, seed);

        for (guint i = 0; i < listing->lines->len; i++) {
            const struct vtp_line *line = vtp_listing_line(listing, i);

            if (!g_regex_match(reads, line->text, 0, NULL))
                continue;
            assert_true(line->needs_previous);
            while (line->needs_previous && line->kind != VTP_LINE_SEND)
                line--;
            assert_true(line->is_fixed);
            assert_true(g_regex_match_simple("\\\\n\"$|^nodelay.*TRUE|^wtimeout.* -?[0-9]+",
                                             line->text, 0, 0));
            count++;
        }
    }
    assert_true(count > 100);
}

static void scenes_name_only_what_exists(void **state)
{
    (void)state;
    for (size_t i = 0; i < vtp_scene_count; i++) {
        g_auto(GStrv) steps = g_strsplit_set(vtp_scenes[i].steps, ";/", -1);

        assert_true(!vtp_scenes[i].function || vtp_row_find(vtp_scenes[i].function));
        for (char **step = steps; *step; step++) {
            const char *name = g_strstrip(g_strdelimit(*step, "?*", ' '));

            if (!strpbrk(name, "(=") &&
                !(*name == '@' ? vtp_scene_exists(name + 1) : !!vtp_row_find(name)))
                fail_msg("%s has the step '%s'", vtp_scenes[i].name, name);
        }
    }
}

static void the_state_queries_are_rows(void **state)
{
    (void)state;
    for (const char *const *name = vtp_record_state_queries; *name; name++)
        assert_non_null(vtp_row_find(*name));
}

/* The names of the rows that lead to the difference, if `from` becomes `to` in some code. */
static const char *rows_after_change(const char *from, const char *to)
{
    static const char code[] = "<helper>:\n\tcmp    $0x1,%eax\n\tjle    <helper+0x20>\n"
                               "\tlea    0x1234(%rip),%rax        # <table+0x8>\n\tret\n\tnop\n\n"
                               "<werase>:\n\tcall   <helper>\n\tret\n\n"
                               "<wclear>:\n\tcall   <werase@plt>\n\tret\n\n"
                               "<vtp_thunk_beep>:\n\txor    %eax,%eax\n\tret\n";
    g_autoptr(GString) changed = g_string_new(code);
    g_autoptr(GString) names = g_string_new(NULL);

    assert_int_equal(g_string_replace(changed, from, to, 0), 1);

    g_autoptr(GPtrArray) rows = vtp_changed_code_rows(code, changed->str);
    for (guint i = 0; i < rows->len; i++)
        g_string_append_printf(names, " %s", ((const struct vtp_row *)rows->pdata[i])->name);
    return text_format("%s", names->str);
}

static void changed_code_leads_to_its_callers(void **state)
{
    (void)state;
    assert_string_equal(rows_after_change("jle", "jl"), " erase clear");
    assert_string_equal(rows_after_change("<werase@plt>", "<wclrtobot@plt>"), " clear");
    assert_string_equal(rows_after_change("xor", "sub"), " beep");
    assert_string_equal(rows_after_change("0x1234(%rip),%rax        # <table+0x8>",
                                          "0x98(%rip),%rax        # <other>"),
                        "");
    assert_string_equal(rows_after_change("\tnop\n", ""), "");
}

static int count_programs_with(const char *call)
{
    int count = 0;

    for (guint32 seed = 1; seed <= 40; seed++)
        count += strstr(text_of(seed), call) != NULL;
    return count;
}

static void most_programs_call_a_function_that_has_changed(void **state)
{
    (void)state;
    assert_in_range(count_programs_with("wenclose("), 0, 12);
    g_ptr_array_add(builds.changed_rows, (void *)vtp_row_find("wenclose"));
    assert_in_range(count_programs_with("wenclose("), 20, 40);
    g_ptr_array_set_size(builds.changed_rows, 0);
}

static struct vtp_record *run_lines(const char *first, enum vtp_line_kind kind, const char *last)
{
    g_autoptr(vtp_listing) listing = vtp_listing_new();

    listing->entry = builds.entries->pdata[0];
    listing->size = (struct vtp_size){.cols = 8, .rows = 3};
    vtp_listing_add(listing, VTP_LINE_STATEMENT, "%s", first);
    vtp_listing_add(listing, kind, "%s", last);

    g_autoptr(vtp_runnable) runnable = vtp_runnable_new(&builds, listing, VTP_DIGEST_TTY);
    struct vtp_record *record = vtp_record_run(runnable, builds.ports[VTP_OLD], NULL);
    assert_non_null(record);
    return record;
}

static void an_end_by_the_last_signal_is_a_value(void **state)
{
    (void)state;
    g_autoptr(vtp_record) ended = run_lines("signal(SIGTERM, SIG_DFL)", VTP_LINE_SIGNAL, "TERM");
    g_autoptr(vtp_record) alive = run_lines("signal(SIGTERM, SIG_IGN)", VTP_LINE_SIGNAL, "TERM");

    assert_null(ended->failure);
    assert_string_equal(vtp_record_line(ended, 1)->value, "exit signal TERM");
    assert_string_equal(vtp_record_line(alive, 1)->value, "0");
}

/* A refusal that counted as a crash would have later programs avoid a harmless call. */
static void a_refusal_is_no_crash(void **state)
{
    (void)state;
    g_autoptr(vtp_record) record = run_lines("refresh()", VTP_LINE_STATEMENT, "delwin(stdscr)");

    assert_int_equal(vtp_record_mishap(record, 0), VTP_LINE_RAN);
    assert_int_equal(vtp_record_mishap(record, 1), VTP_LINE_REFUSED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_thousand_programs_use_every_row),
        cmocka_unit_test(a_seed_gives_one_program),
        cmocka_unit_test(an_avoided_call_is_not_made),
        cmocka_unit_test(each_read_depends_on_what_keeps_it_from_waiting),
        cmocka_unit_test(scenes_name_only_what_exists),
        cmocka_unit_test(changed_code_leads_to_its_callers),
        cmocka_unit_test(most_programs_call_a_function_that_has_changed),
        cmocka_unit_test(an_end_by_the_last_signal_is_a_value),
        cmocka_unit_test(a_refusal_is_no_crash),
        cmocka_unit_test(the_state_queries_are_rows),
    };
    return cmocka_run_group_tests(tests, prepare, release);
}
