/* The adapters here are shell scripts with fixed answers, for a screen of 3x1. */
#include "child_support.h"

#include "base/error.h"
#include "platform/procfs.h"

#define HELLO "\"protocol\":1,\"name\":\"mock\",\"version\":\"2.0\""
#define CAN                                                                                        \
    "\"reply\",\"key\",\"mouse\",\"resize\",\"title\",\"hidden-cursor\",\"color\",\"bold\","       \
    "\"?1\",\"?7\",\"telepathy\""
#define REST ",\"hidden\":true,\"title\":\"t\",\"modes\":[\"?1\"]"
#define ROWS(first) "\"rows\":[[" first ",[\"\",0,\"\"],[\"\",1,\"\"]]]"
#define PLAIN_ROWS ROWS("[\"a\",1,\"\"]")

static const char *dir;

/* cases are the arms of a shell `case` on the request's op. `say FIELDS` answers. */
static const char *mock_command(const char *cases)
{
    dir = scratch_dir();
    return text_format(
        "sh '%s'",
        scratch_file(
            dir, "mock.sh",
            text_format("cd '%s'\nsay() { printf '{\"id\":%%s%%s}\\n' $id \"${1:+,$1}\"; }\n"
                        "while read -r line; do\n printf '%%s\\n' \"$line\" >>requests\n"
                        " id=${line#*:}; id=${id%%%%,*}\n"
                        " op=${line#*op\\\":\\\"}; op=${op%%%%\\\"*}\n"
                        " case $op in\n%s\n hello) say '" HELLO ",\"can\":[" CAN "]';;\n"
                        " *) say;;\n esac\ndone\n",
                        dir, cases)));
}

static struct vtp_emulator *start_mock(const char *cases)
{
    g_autoptr(GError) error = NULL;
    struct vtp_emulator *mock = vtp_emulator_open_adapter(mock_command(cases), &error);
    g_assert_no_error(error);
    start_at(mock, 3, 1);
    return mock;
}

static const char *screen_of(const char *fields)
{
    g_autoptr(vtp_emulator) mock = start_mock(text_format("screen) say '%s';;", fields));
    return screen_text(mock);
}

static void requests_are_as_the_protocol_says(void **state)
{
    (void)state;
    g_autoptr(vtp_emulator) mock = start_mock("write) say '\"reply\":\"G1swbg==\"';;\n"
                                              "key) say '\"data\":\"G09B\"';;");
    g_autoptr(GString) sent = g_string_new(NULL);
    vtp_emulator_write(mock, "\0\377", 2);
    assert_string_equal(replies_text(mock), "\033[0n");
    assert_string_equal(key_bytes(mock, "Ctrl+Esc"), "\033OA");
    key_bytes(mock, "Shift+1");
    vtp_emulator_resize(mock, (struct vtp_size){5, 2});
    const struct vtp_event click = {.kind = VTP_EVENT_MOUSE,
                                    .mouse = {.action = VTP_MOUSE_CLICK, .pos = {1, 4}}};
    assert_false(vtp_emulator_input(mock, &click, sent));
    assert_null(vtp_emulator_failure(mock));
    g_autofree char *requests =
        g_strdelimit(g_strdup(file_text(text_format("%s/requests", dir))), "\"", '\'');
    assert_string_equal(
        requests,
        "{'id':1,'op':'hello','protocol':1}\n{'id':1,'op':'hello','protocol':1}\n"
        "{'id':2,'op':'reset','cols':3,'rows':1}\n{'id':3,'op':'write','data':'AP8='}\n"
        "{'id':4,'op':'key','key':'Escape','text':'','shift':false,'alt':false,'ctrl':true}\n"
        "{'id':5,'op':'key','key':'1','text':'!','shift':true,'alt':false,'ctrl':false}\n"
        "{'id':6,'op':'resize','cols':5,'rows':2}\n"
        "{'id':7,'op':'mouse','action':'press','button':'left','row':1,'col':4,"
        "'shift':false,'alt':false,'ctrl':false}\n"
        "{'id':8,'op':'mouse','action':'release','button':'left','row':1,'col':4,"
        "'shift':false,'alt':false,'ctrl':false}\n");
}

static void it_can_do_what_it_says_and_no_more(void **state)
{
    (void)state;
    g_autoptr(vtp_emulator) mock =
        start_mock("screen) say '" PLAIN_ROWS ",\"cursor\":[0,0]" REST ",\"later\":1';;");
    const struct vtp_abilities *abilities = vtp_emulator_abilities(mock);
    assert_string_equal(vtp_emulator_name(mock), "mock");
    assert_string_equal(vtp_emulator_version(mock), "2.0");
    assert_int_equal(abilities->attributes, VTP_BOLD);
    assert_int_equal(abilities->borrowed, VTP_CAN_EFFECTS | VTP_CAN_PASTE | VTP_CAN_FOCUS);
    assert_false(vtp_emulator_can(mock, VTP_CAN_UNDERLINE));
    assert_true(vtp_emulator_modes(mock)->on[VTP_MODE_CURSOR_KEYS]);
    assert_false(vtp_emulator_modes(mock)->on[VTP_MODE_AUTOWRAP]);
    assert_string_equal(vtp_emulator_title(mock), "t");
}

static void the_screen_is_the_adapters(void **state)
{
    (void)state;
    assert_string_equal(screen_of(ROWS("[\"漢\",2,\"bold bg=4\"]") ",\"cursor\":[0,3]" REST),
                        "|漢 |\ncursor 0,2 hidden\nstyle 0,0-1 bold bg=blue\n");
    assert_contains(screen_of(ROWS("[\"👨\u200d👩\u200d👧\u200d👦\",2,\"\"]") ",\"cursor\":[0,2]" REST),
                    "|👨\u200d👩\u200d👧\u200d👦 |");
    assert_string_equal(
        screen_of("\"rows\":[[[\"\\u001b\",1,\"\"],[\"漢\",2,\"\"],[\"x\",1,\"\"]]],"
                  "\"cursor\":[0,0]" REST),
        "|\ufffd\ufffdx|\ncursor 0,0 hidden\n");
}

static void rgb_stands_for_a_palette_entry_only_if_it_looks_the_same(void **state)
{
    (void)state;
    g_autoptr(vtp_emulator) mock = start_mock(
        "screen) say '" ROWS("[\"a\",1,\"fg=#ff0000 bg=#ff0000\"]") ",\"cursor\":[0,1]" REST "';;");
    write_text(mock, "\033[38;5;196;48;5;197ma");
    assert_contains(screen_text(mock), "style 0,0 fg=196 bg=#ff0000\n");
}

static void nonsense_is_named(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"", "mock answered nothing for \"rows\", which must be a list of rows (request: screen)"},
        {"\"error\":\"no\\u001b\"", "mock reported an error: no\\e (request: screen)"},
        {"\"id\":2", "answered 2 for \"id\", which must be the request's id, 3"},
        {"oops", "printed '{\"id\":3,oops}', which is not a JSON object: "},
        {"\"reply\":\"\\u001b[0n\"", "for \"reply\", which must be bytes in base 64"},
        {"\"rows\":[]", "answered 0 rows for a screen of 3x1"},
        {"\"rows\":[\"abc\"]", "answered \"abc\" for row 0, which must be a list of 3 cells"},
        {ROWS("[\"a\",3,\"\"]"), "answered [\"a\",3,\"\"] for the cell at 0,0, which must be ["},
        {ROWS("[\"a\",1,\"blod\"]"), "bad style for the cell at 0,0: unknown style 'blod'"},
        {ROWS("[\"a\",1,\"fg=~red\"]"), "'~' belongs only in an expected screen"},
        {PLAIN_ROWS ",\"cursor\":[1,0]", "answered [1,0] for \"cursor\""},
        {PLAIN_ROWS ",\"cursor\":[0,0]", "answered nothing for \"hidden\""},
        {PLAIN_ROWS ",\"cursor\":[0,0]" REST ",\"title\":1", "answered 1 for \"title\""},
        {PLAIN_ROWS ",\"cursor\":[0,0]" REST ",\"modes\":[1]", "answered [1] for \"modes\""},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_contains(screen_of(cases[i][0]), cases[i][1]);
}

static void death_and_floods_are_named(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"printf 'out of\\nluck\\033\\n' >&2; exit 7",
         "mock exited with status 7 (request: screen)\nits standard error:\nout of\nluck\\e"},
        {"kill -KILL $$", "mock was killed by SIGKILL"},
        {"yes | tr -d '\\n'", "mock sent a line of more than 1049176 bytes"},
        {"yes", "mock printed 'y', which is not a JSON object"},
        {"yes | head -n 100000 >&2; echo last >&2; exit 1", "y\ny\nlast"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(vtp_emulator) mock = start_mock(text_format("screen) %s;;", cases[i][0]));
        assert_contains(screen_text(mock), cases[i][1]);
    }
}

static void a_hang_costs_one_start(void **state)
{
    (void)state;
    g_autoptr(vtp_emulator) mock = start_mock("write) echo thinking >&2; read -r never;;");
    vtp_emulator_start(mock, &(struct vtp_emulator_setup){.size = {3, 1}, .seconds = 1});
    write_text(mock, "x");
    assert_contains(screen_text(mock), "mock did not answer with a whole line within 1 s");
    start_at(mock, 3, 1);
    assert_true(vtp_emulator_sync(mock));
}

static void assert_refused(const char *command, enum vtp_status status, const char *message)
{
    g_autoptr(GError) error = NULL;
    assert_null(vtp_emulator_open_adapter(command, &error));
    assert_int_equal(vtp_error_status(error), status);
    assert_contains(error->message, command);
    assert_contains(error->message, message);
}

static void a_bad_start_names_the_command(void **state)
{
    (void)state;
    assert_refused("sh 'x", VTP_BAD_INPUT, "unclosed quote");
    assert_refused("./no-such-adapter", VTP_CANNOT_RUN, "was not found");
    assert_refused("true", VTP_CANNOT_RUN, "exited with status 0 (request: hello)");
    assert_refused("cat", VTP_CANNOT_RUN, "answered nothing for \"name\"");
    assert_refused(mock_command("hello) say '\"protocol\":2';;"), VTP_CANNOT_RUN,
                   "answered 2 for \"protocol\"");
    assert_refused(mock_command("hello) say '\"protocol\":1,\"name\":\"../x\"';;"), VTP_CANNOT_RUN,
                   "answered \"../x\" for \"name\"");
}

static const char *lingering_command;

static struct vtp_emulator *open_lingering(void)
{
    return vtp_emulator_open_adapter(lingering_command, NULL);
}

static void all_that_it_started_ends_when_we_are_killed(void **state)
{
    (void)state;
    if (!vtp_procfs_is_usable())
        skip();
    lingering_command = mock_command("reset) exec 9>held; sleep 600 & say;;");
    assert_ends_when_killed(open_lingering, text_format("%s/held", dir));
}

static void render_names_borrowed_effects_and_every_failure(void **state)
{
    (void)state;
    const char *command = mock_command("screen) exit 7;;");
    scratch_file(dir, "bytes", "\033[3b");
    const struct run run = run_vtproof(dir, "render", "--effects", "--emulator=libvterm",
                                       "--adapter", command, "bytes");
    assert_status(run, 1);
    assert_contains(run.err, "mock reports no effects; these are the built-in terminal's");
    assert_contains(run.err, "the emulator libvterm ");
    assert_contains(run.err, "the emulator mock exited with status 7");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(requests_are_as_the_protocol_says),
        cmocka_unit_test(it_can_do_what_it_says_and_no_more),
        cmocka_unit_test(the_screen_is_the_adapters),
        cmocka_unit_test(rgb_stands_for_a_palette_entry_only_if_it_looks_the_same),
        cmocka_unit_test(nonsense_is_named),
        cmocka_unit_test(death_and_floods_are_named),
        cmocka_unit_test(a_hang_costs_one_start),
        cmocka_unit_test(a_bad_start_names_the_command),
        cmocka_unit_test(all_that_it_started_ends_when_we_are_killed),
        cmocka_unit_test(render_names_borrowed_effects_and_every_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
