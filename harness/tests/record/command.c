/* vtproof record, used as a person would. */
#include "../program/need_proc.h"
#include "drive.h"

#include <string.h>
#include <sys/stat.h>

#define SAVE "key Ctrl+]\nwait \"screen saved\"\n"
#define STOP "key Ctrl+\\\n"
#define PASSES "wait \"the replay passed\"\nexit 0\nmust restore terminal\n"

static const char *with_program(const char *script)
{
    const char *dir = scratch_dir();

    need_proc();
    chmod(scratch_file(dir, "program", text_format("#!/bin/bash\n%s\n", script)), 0755);
    return dir;
}

static const char *recorded(const char *dir)
{
    return file_text(text_format("%s/a.vt", dir));
}

static void a_session_becomes_a_readable_scenario(void **state G_GNUC_UNUSED)
{
    const char *dir = with_program("printf 'name? '; read -r x; printf '\\e[1m%s\\e[m.' \"$x\"\n"
                                   "read x; exit 3");

    scratch_file(dir, "tests/other", "");
    drive(dir, "spawn vtproof record --size 20x3 tests/a.vt -- ./program\n"
               "wait \"name?\"\ntype \"a \\\"é\\\\#x\"\nkey Backspace Enter\n"
               "wait \"#.\"\n" SAVE "key Enter\n" PASSES);
    assert_contains(file_text(text_format("%s/tests/a.vt", dir)),
                    "size 20x3\n\nspawn ../program\ntype \"a \\\"é\\\\#x\"\nkey Backspace Enter\n"
                    "screen\n  |name? a \"é\\#        |\n  |a \"é\\#.             |\n"
                    "  |                    |\n  cursor 1,7\n");
    assert_contains(file_text(text_format("%s/tests/a.vt", dir)),
                    "\n\nkey Enter\nexit 3\nscreen\n");
    assert_status(run_vtproof(dir, "check", "tests"), 0);
}

static void the_program_meets_the_terminal_of_a_replay(void **state G_GNUC_UNUSED)
{
    const char *dir =
        with_program("stty raw -echo; printf "
                     "'\\e[?1h\\e[?1000h\\e[?1004h\\e[?2004h\\e[2;5H\\e[6n'; exec cat -v");

    drive(dir, "spawn vtproof record a.vt -- ./program\nwait \"^[[2;5R\"\n"
               "type \"\\e[?62;4c\\e[A\\e[11~\"\nwait \"R^[OA^[OP\"\n"
               "mouse click 1,2\nwait \"^[[M #\\\"^[[M##\\\"\"\n"
               "paste \"p\\nq\"\nwait \"^[[200~p^Mq^[[201~\"\nfocus in\nwait \"^[[I\"\n"
               "resize 90x10\nkey z\nwait \"z\"\n" STOP PASSES);
    assert_contains(recorded(dir), "size 100x16\n\nspawn ./program\nkey Up F1\nmouse click 1,2\n"
                                   "paste \"p\\nq\"\nfocus in\nresize 90x10\ntype \"z\"\nscreen\n");
}

static void what_varies_gets_a_mask_that_covers_it(void **state G_GNUC_UNUSED)
{
    const char *dir = with_program("echo \"pid $$ up\"; read x; echo more; read x");

    drive(dir, "spawn vtproof record --size 20x4 a.vt -- ./program\nwait \" up\"\n" SAVE
               "key Enter\nwait \"more\"\n" STOP "exit 1\n"
               "must have printed \"a.vt:4: if that is meant to vary\"\n"
               "must have printed \"a.vt:12: if that is meant to vary\"\n"
               "must have printed \"mask /pid \\\\d+/\"\n"
               "must have printed \"passed with those masks\"\n");
    assert_lacks(recorded(dir), "mask");
}

static void text_becomes_keys_for_a_program_that_needs_that(void **state G_GNUC_UNUSED)
{
    const char *dir = with_program("stty raw -echo; printf go; dd bs=9 count=1 2>/dev/null\n"
                                   "printf ,; exec cat");

    drive(dir, "spawn vtproof record --size 20x2 a.vt -- ./program\nwait \"go\"\n"
               "type \"a b#\"\nwait \"goa, b#\"\n" STOP PASSES);
    assert_contains(recorded(dir), "key a Space b\ntype \"#\"\nscreen\n");
}

static void late_output_gets_a_wait(void **state G_GNUC_UNUSED)
{
    const char *dir = NULL;

    /* A slow machine may hold the recorder up for the whole of a short pause. */
    for (int pause = 1; pause <= 16 && !(dir && strstr(recorded(dir), "wait")); pause *= 4) {
        dir = with_program(text_format("echo working; sleep %d.1; echo all done; read x", pause));
        drive(dir, "spawn vtproof record --no-replay --size 20x4 a.vt -- ./program\n"
                   "wait \"all done\"\nkey Enter\nexit 0\n");
    }
    assert_contains(recorded(dir), "spawn ./program\nwait \"all done\"\nkey Enter\nexit 0\n");
}

static void a_password_is_left_out_unless_it_is_wanted(void **state G_GNUC_UNUSED)
{
    const char *dir = with_program("read -rsp 'word: ' x; [ $x = sesame ]");

    drive(dir, "spawn vtproof record a.vt -- ./program\nwait \"word:\"\ntype \"sesame\\r\"\n"
               "exit 1\nmust show \"a.vt:4: left out\"\nmust show \"the replay passed\"\n"
               "must not have printed \"sesame\"\n");
    assert_lacks(recorded(dir), "sesame");
    drive(dir, "spawn vtproof record --force --keep-hidden a.vt -- ./program\nwait \"word:\"\n"
               "type \"sesame\\r\"\n" PASSES);
    assert_contains(recorded(dir), "type \"sesame\"\nkey Enter\nexit 0\n");
}

static void a_signal_puts_the_terminal_back_and_keeps_the_recording(void **state G_GNUC_UNUSED)
{
    const char *dir =
        with_program("printf '\\e[?1003h\\e[?1004h\\e[>4;2m\\e[5 q\\e[?25lgo'; exec cat");

    for (const char *const *name = (const char *const[]){"TERM", "HUP", "USR1", NULL}; *name;
         name++) {
        g_autofree char *text = g_ascii_strdown(*name, -1);

        drive(dir, text_format("spawn vtproof record --force a.vt -- ./program\nwait \"go\"\n"
                               "type \"%s\"\nwait \"go%s\"\nsignal %s\nexit signal %s\n"
                               "must restore terminal\n",
                               text, text, *name, *name));
        assert_contains(recorded(dir), text_format("type \"%s\"\nscreen\n", text));
    }
    drive(dir, "spawn vtproof record --force a.vt -- ./program\nwait \"go\"\n"
               "signal TSTP\nmust restore terminal\nsignal CONT\nwait \"go\"\n" STOP PASSES);
}

static void a_file_that_appears_meanwhile_is_spared(void **state G_GNUC_UNUSED)
{
    const char *dir = with_program("echo mine > a.vt");

    drive(dir, "env TMPDIR=.\nspawn vtproof record a.vt -- ./program\nexit 3\n"
               "must show \"a.vt exists\"\nmust show \"the recording is in ./vtproof-\"\n");
    assert_string_equal(recorded(dir), "mine\n");
    assert_contains(run_command(dir, "sh", "-c", "cat vtproof-*.vt").out, "exit 0\nscreen\n");
}

static void mistakes_are_found_before_anything_runs(void **state G_GNUC_UNUSED)
{
    static const char *const cases[][2] = {
        {"old.vt -- touch ran", "old.vt exists; give another name, or --force"},
        {"no/a.vt -- touch ran", "cannot write no/a.vt"},
        {"touch ran", "its name ends in .vt"},
        {"a.vt", "needs a file and a command"},
        {"--size 200x9 a.vt -- touch ran", "does not fit your terminal, which is 100x16"},
        {"--stop-key Ctrl+Enter a.vt -- touch ran", "cannot send Ctrl+Enter"},
        {"--stop-key ctrl-5 a.vt -- touch ran", "are both Ctrl+]"},
        {"--set 'timeout 0' a.vt -- touch ran", "a.vt:2: "},
    };
    const char *dir = with_program("");
    g_autoptr(GString) lines = g_string_new(NULL);

    scratch_file(dir, "old.vt", "mine");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        g_string_append_printf(lines, "spawn vtproof record %s\nexit 2\nmust show \"%s\"\n",
                               cases[i][0], cases[i][1]);
    g_string_append(lines, "spawn vtproof record a.vt -- ./missing\nexit 3\nmust show \"missing\"\n"
                           "must restore terminal\n");
    drive(dir, lines->str);
    assert_contains(run_vtproof(dir, "record", "a.vt", "--", "touch", "ran").err,
                    "needs a terminal");
    assert_string_equal(run_command(dir, "ls").out, "old.vt\nprogram\nuser.scenario\n");
    assert_string_equal(file_text(text_format("%s/old.vt", dir)), "mine");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_session_becomes_a_readable_scenario),
        cmocka_unit_test(the_program_meets_the_terminal_of_a_replay),
        cmocka_unit_test(what_varies_gets_a_mask_that_covers_it),
        cmocka_unit_test(text_becomes_keys_for_a_program_that_needs_that),
        cmocka_unit_test(late_output_gets_a_wait),
        cmocka_unit_test(a_password_is_left_out_unless_it_is_wanted),
        cmocka_unit_test(a_signal_puts_the_terminal_back_and_keeps_the_recording),
        cmocka_unit_test(a_file_that_appears_meanwhile_is_spared),
        cmocka_unit_test(mistakes_are_found_before_anything_runs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
