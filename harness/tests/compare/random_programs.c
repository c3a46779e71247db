/* The generator, the validator and the exclusions, on the built-in core alone. */
#include "compare/exclusion.h"
#include "compare/generate.h"
#include "compare/random_args.h"
#include "compare/to_statement.h"
#include "compare/validator.h"
#include "support.h"

static struct vtp_compare_setup setup;

static int open_setup(void **state)
{
    (void)state;
    setup.ports[0] = setup.ports[1] = vtp_port_builtin();
    setup.entry = vtp_entry_load("xterm-256color", NULL);
    return setup.entry && vtp_exclusion_choose(&setup, NULL, NULL) ? 0 : -1;
}

static int close_setup(void **state)
{
    (void)state;
    vtp_port_free(setup.ports[0]);
    vtp_entry_free(setup.entry);
    return 0;
}

static const char *text_of(const struct vtp_compare_setup *chosen, guint32 seed)
{
    g_autoptr(vtp_random_program) program = vtp_generate(chosen, seed, NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    assert_non_null(program);
    for (guint i = 0; i < program->calls->len; i++) {
        g_autoptr(GArray) statements = vtp_to_statements(vtp_random_program_call(program, i));
        for (guint j = 0; j < statements->len; j++)
            g_string_append_printf(text, "%s\n",
                                   g_array_index(statements, struct vtp_statement_text, j).text);
    }
    return text_format("%s", text->str);
}

static void a_seed_decides_the_program(void **state)
{
    (void)state;
    assert_string_equal(text_of(&setup, 7), text_of(&setup, 7));
    assert_string_not_equal(text_of(&setup, 7), text_of(&setup, 8));
}

static void no_exclusion_shuts_out_a_whole_function(void **state)
{
    (void)state;
    struct vtp_compare_setup strict = setup;
    strict.exclusions = G_MAXUINT64;
    g_autofree bool *seen = g_new0(bool, vtp_table_length);
    unsigned text_kinds = 0;
    for (guint32 seed = 1; seed <= 400; seed++) {
        g_autoptr(vtp_random_program) program = vtp_generate(&strict, seed, NULL);
        bool allowed = false;
        assert_true(vtp_validator_check_program(&strict, program, &allowed, NULL) && allowed);
        for (guint i = 0; i < program->calls->len; i++) {
            seen[vtp_random_program_call(program, i)->row - vtp_table] = true;
            text_kinds |= vtp_random_call_text(vtp_random_program_call(program, i));
        }
    }
    for (size_t i = 0; i < vtp_table_length; i++)
        if (vtp_random_function_is_used(&vtp_table[i]) && !seen[i])
            fail_msg("no program calls %s", vtp_table[i].name);
    assert_int_equal(text_kinds, 2 * VTP_TEXT_BEYOND_ASCII - 1);
}

/* So a row needs only a weight to be explored. */
static void any_function_can_be_drawn_and_written(void **state)
{
    (void)state;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    const struct vtp_random_args args = {.random = random, .pairs = 2, .colors = 8};
    g_autoptr(vtp_random_program) program = vtp_random_program_new((struct vtp_size){8, 3}, false);
    g_autoptr(vtp_validator) validator = vtp_validator_new(&setup, program, NULL);

    for (const struct vtp_row *row = vtp_table; !(row->traits & VTP_PURE); row++) {
        for (int round = 0; row->forms && round < 20; round++) {
            struct vtp_random_call call = {.row = row, .created = 1};
            vtp_random_args_fill(&args, validator, &call);
            g_autoptr(GArray) statements = vtp_to_statements(&call);
            g_autoptr(vtp_script) script = vtp_script_new();
            if (row->traits & VTP_FREE_NAME) { /* some of these need a setting */
                vtp_script_start_manually(script);
                vtp_script_simulate_clock(script);
                vtp_script_guard_memory(script, 0);
            }
            for (guint i = 0; i < statements->len; i++) {
                const struct vtp_statement_text *source =
                    &g_array_index(statements, struct vtp_statement_text, i);
                const char *text = source->purpose == VTP_PURPOSE_READ
                                       ? text_format("%s == %s", source->text, source->text)
                                       : source->text;
                if (!vtp_script_add(script, text, NULL))
                    fail_msg("cannot parse %s", text);
            }
        }
    }
}

static void without_leaves_out_what_it_names(void **state)
{
    (void)state;
    struct vtp_compare_setup narrow = setup;
    assert_true(vtp_user_filter_add(&narrow.filter, "non-ascii, addstr,A_BOLD", NULL));
    for (guint32 seed = 1; seed <= 30; seed++) {
        const char *text = text_of(&narrow, seed);
        assert_true(g_str_is_ascii(text));
        assert_lacks(text, "addstr(");
        assert_lacks(text, "A_BOLD");
    }
}

static bool allows_region(const char *included, int top, int bottom)
{
    struct vtp_compare_setup chosen = setup;
    assert_true(vtp_exclusion_choose(&chosen, (const char *const[]){included, NULL}, NULL));
    g_autoptr(vtp_random_program) program = vtp_random_program_new((struct vtp_size){8, 3}, false);
    g_autoptr(vtp_validator) validator = vtp_validator_new(&chosen, program, NULL);
    const struct vtp_random_call call = {.row = vtp_random_function("setscrreg"),
                                         .arguments = {{.number = top}, {.number = bottom}}};
    return vtp_validator_allows(validator, &call);
}

static void the_unspecified_comes_only_on_request(void **state)
{
    (void)state;
    assert_true(allows_region(NULL, 1, 2));
    assert_false(allows_region(NULL, 1, 1));
    assert_false(allows_region("ncurses", 1, 1));
    assert_true(allows_region("one-line-region", 1, 1));
    assert_true(allows_region("unspecified", 1, 1));
}

/* Whether every exclusion lets `second` follow `first`, on a screen of 8x3. */
static bool may_follow(struct vtp_random_call first, struct vtp_random_call second)
{
    struct vtp_compare_setup strict = setup;
    strict.exclusions = G_MAXUINT64;
    g_autoptr(vtp_random_program) program = vtp_random_program_new((struct vtp_size){8, 3}, false);
    g_autoptr(vtp_validator) validator = vtp_validator_new(&strict, program, NULL);
    assert_true(vtp_validator_allows(validator, &first) &&
                vtp_validator_run(validator, &first, NULL));
    return vtp_validator_allows(validator, &second);
}

#define CALL(name, ...) ((struct vtp_random_call){.row = vtp_random_function(#name), __VA_ARGS__})
#define TEXT(...) .text = {__VA_ARGS__}, .length = G_N_ELEMENTS(((gunichar[]){__VA_ARGS__}))
#define AT(col) .moves = true, .to = {0, col}

static void exclusions_let_the_neighbouring_case_through(void **state)
{
    (void)state;
    const struct vtp_random_call home = CALL(move, .window = 0);
    const struct vtp_random_call dotted =
        CALL(bkgdset, .arguments = {{TEXT('.'), .attributes = 1}});
    const struct vtp_random_call latin = CALL(bkgrndset, .arguments = {{TEXT(L'é')}});
    const struct vtp_random_call read_half = CALL(in_wch, AT(1));

    assert_false(may_follow(home, CALL(insnstr, .arguments = {{TEXT('a', L'é')}, {.number = 2}})));
    assert_true(may_follow(home, CALL(insnstr, .arguments = {{TEXT('a', L'é')}, {.number = 1}})));
    assert_true(may_follow(home, CALL(insnstr, .arguments = {{TEXT('a', L'é')}, {.number = 3}})));
    assert_false(may_follow(home, CALL(hline, .arguments = {{0}, {.number = 0}})));
    assert_true(may_follow(home, CALL(hline, .arguments = {{0}, {.number = 1}})));
    assert_false(may_follow(home, CALL(insch, .arguments = {{TEXT('\t'), .attributes = 1}})));
    assert_true(may_follow(home, CALL(insch, .arguments = {{TEXT('\1'), .attributes = 1}})));
    assert_false(may_follow(home, CALL(add_wchstr, AT(7), .arguments = {{TEXT(L'漢', 'a')}})));
    assert_true(may_follow(home, CALL(add_wchstr, AT(6), .arguments = {{TEXT(L'漢', 'a')}})));
    assert_false(may_follow(home, CALL(getbkgd, .window = 0)));
    assert_true(may_follow(CALL(bkgdset, .arguments = {{TEXT(' ')}}), CALL(getbkgd, .window = 0)));
    assert_false(may_follow(dotted, CALL(bkgd, .arguments = {{TEXT('.'), .attributes = 1}})));
    assert_true(may_follow(dotted, CALL(bkgd, .arguments = {{TEXT('.'), .attributes = 2}})));
    assert_false(may_follow(latin, CALL(addstr, .arguments = {{TEXT(' ')}})));
    assert_true(may_follow(latin, CALL(addstr, .arguments = {{TEXT('a')}})));
    assert_false(may_follow(CALL(insstr, .arguments = {{TEXT(L'漢')}}), read_half));
    assert_true(may_follow(CALL(addstr, .arguments = {{TEXT(L'漢')}}), read_half));
}

static void every_exclusion_is_documented_and_every_fault_has_a_case(void **state)
{
    (void)state;
    const char *manual = file_text(source_path("docs/compare.md"));
    const struct vtp_exclusion *exclusion;
    for (size_t i = 0; (exclusion = vtp_exclusion_at(i)); i++) {
        assert_true(i < 64);
        if (exclusion->scenario)
            assert_contains(
                file_text(source_path(text_format("golden/%s.vt", exclusion->scenario))), "rule");
        else
            assert_contains(manual, text_format("| `%s` |", exclusion->name));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_seed_decides_the_program),
        cmocka_unit_test(no_exclusion_shuts_out_a_whole_function),
        cmocka_unit_test(any_function_can_be_drawn_and_written),
        cmocka_unit_test(without_leaves_out_what_it_names),
        cmocka_unit_test(the_unspecified_comes_only_on_request),
        cmocka_unit_test(exclusions_let_the_neighbouring_case_through),
        cmocka_unit_test(every_exclusion_is_documented_and_every_fault_has_a_case),
    };
    return cmocka_run_group_tests(tests, open_setup, close_setup);
}
