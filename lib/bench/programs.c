/* Real programs, built on each library, get the same keys. Their bytes are counted. */
#include "bench.h"

#include <unibilium.h>

#include "emulator/emulator.h"
#include "program/program.h"
#include "terminal/input.h"
#include "text.h"

struct program_run {
    const char *program, *words;
    const char *script; /* for sh, in a new home that has text.c. $0 is the program */
    const char *keys;   /* names, each with an optional *COUNT */
};

#define NANO "exec \"$0\" --ignorercfiles --linenumbers text.c"

/*
 * Dates and names are fixed, so that the commits are the same in every run. tig reads git's output
 * from a file, since from a pipe it draws whatever has arrived.
 */
#define TIG(git_arguments, tig_arguments)                                                          \
    "for i in $(seq 60); do printf 'commit refs/heads/main\\n"                                     \
    "committer Bench <bench@example.org> %d +0000\\ndata <<.\\nChange %d: %s\\n.\\n"               \
    "M 644 inline text.c\\ndata <<.\\n%s\\n.\\n' $((1500000000 + i * 99999)) $i "                  \
    "\"$(sed -n \"${i}s/^ *//p\" text.c)\" \"$(head -n $((i * 8)) text.c)\"; done >commits &&"     \
    "git init -q --bare -b main repo && cd repo && git fast-import --quiet <../commits &&"         \
    "git " git_arguments " >../log && exec \"$0\" " tig_arguments " <../log"

/* htop lists 50 sleeping processes, with only those columns and meters that cannot change. */
#define HTOP                                                                                       \
    "for i in $(seq 50); do sleep $((i * i * 7919)) & pids=\"$pids $!\"; done;"                    \
    "for pid in $pids; do until grep -q ^sleep /proc/$pid/cmdline; do :; done; done;"              \
    "printf '%s\\n' htop_version=3.2.2 config_reader_min_version=3 column_meters_0=Blank "         \
    "column_meter_modes_0=2 column_meters_1=Blank column_meter_modes_1=2 "                         \
    "'screen:Main=NLWP Command' .sort_key=Command .sort_direction=1 >htoprc;"                      \
    "HTOPRC=htoprc exec \"$0\" --readonly --delay 100 --pid $(echo $pids | tr ' ' ,)"

#define TEXTBOX "exec \"$0\" --textbox text.c 22 76"
#define MENU                                                                                       \
    "IFS='\n'; set -f; exec \"$0\" --menu Lines 22 76 15 "                                         \
    "$(grep . text.c | head -n 60 | cut -c -50 | sed = )"

static const struct program_run runs[] = {
    {.program = "nano",
     .words = "edit, and turn pages",
     .script = NANO,
     .keys = "Down*5 Right*8 a b c Space Backspace*2 End PageDown*3 PageUp Ctrl+g Ctrl+x"},
    {.program = "nano",
     .words = "scroll by lines",
     .script = NANO,
     .keys = "Down*35 Up*25 Enter Ctrl+k"},
    {.program = "tig",
     .words = "turn pages of patches",
     .script = TIG("log --patch -n 10", ""),
     .keys = "Down*5 PageDown*4 PageUp h q"},
    {.program = "tig",
     .words = "scroll commits by lines",
     .script = TIG("log --pretty=raw", "--pretty=raw"),
     .keys = "Down*35 Up*25"},
    {.program = "htop",
     .words = "open menus, and turn pages",
     .script = HTOP,
     .keys = "Down*5 PageDown PageUp F1 q F6 Down Up Enter F2 Down*2 F10"},
    {.program = "htop", .words = "scroll by lines", .script = HTOP, .keys = "Down*35 Up*25"},
    {.program = "dialog",
     .words = "a menu",
     .script = MENU,
     .keys = "Down*25 Up*5 PageDown PageUp Tab Tab"},
    {.program = "dialog",
     .words = "a text box",
     .script = TEXTBOX,
     .keys = "Down*15 Up*5 PageDown*2 Right*3"},
};

struct counted_program {
    struct vtp_emulator *emulator;
    struct vtp_program *program;
    const char *path;
    GBytes *entry; /* NULL: the system's */
    size_t bytes;
};

static void count_bytes(void *context, const char *bytes, size_t length)
{
    (void)bytes;
    ((struct counted_program *)context)->bytes += length;
}

static void check(const struct counted_program *session, const GError *error)
{
    if (!error)
        return;
    char *message = g_strdup_printf("%s: %s", session->path, error->message);
    vtp_program_free(session->program);
    bench_fail("%s", message);
}

/* Whichever libvtcurses a program was linked with, it runs on the one that is being measured. */
static void start(struct counted_program *session, const struct bench *bench, const char *script,
                  const char *text)
{
    g_autofree char *libraries = g_strconcat("LD_LIBRARY_PATH=", bench->library_folder, NULL);
    g_autofree char *whole = g_strconcat("cd && printf %s \"$1\" >text.c && ", script, NULL);
    struct vtp_program_setup setup = {
        .environment = (const char *[]){libraries, "GIT_CONFIG_NOSYSTEM=1", NULL},
        .terminfo = session->entry,
        .observe = count_bytes,
        .context = session};
    g_autoptr(GError) error = NULL;
    session->emulator = vtp_emulator_builtin();
    vtp_emulator_start(session->emulator, &(struct vtp_emulator_setup){.size = {80, 24}});
    session->program = vtp_program_open(session->emulator, &setup, &error);
    const char *argv[] = {"sh", "-c", whole, session->path, text, NULL};
    if (session->program && vtp_program_spawn(session->program, argv, &error))
        vtp_program_settle(session->program, &error);
    check(session, error);
}

static void press(struct counted_program *session, const char *name)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GString) bytes = g_string_new(NULL);
    struct vtp_key key;
    if (vtp_input_parse_key(name, &key, &error) &&
        vtp_input_press(bytes, vtp_emulator_modes(session->emulator), key, &error) &&
        vtp_program_send(session->program, bytes->str, bytes->len, &error))
        vtp_program_settle(session->program, &error);
    check(session, error);
}

/* Runs the program on our library and on theirs, in that order. Fails unless they show the same. */
static void play(const struct bench *bench, const struct program_run *run, const char *text,
                 struct counted_program sessions[2])
{
    for (int i = 0; i < 2; i++)
        start(&sessions[i], bench, run->script, text);

    g_auto(GStrv) keys = g_strsplit(run->keys, " ", -1);
    g_autofree char *difference = NULL;
    for (char **key = keys; *key && !difference; key++) {
        g_auto(GStrv) parts = g_strsplit(*key, "*", 2);
        gint64 count = parts[1] ? g_ascii_strtoll(parts[1], NULL, 10) : 1;
        for (; count > 0 && !difference; count--) {
            for (int i = 0; i < 2; i++)
                press(&sessions[i], parts[0]);
            difference = bench_difference(vtp_emulator_screen(sessions[1].emulator),
                                          vtp_emulator_screen(sessions[0].emulator));
        }
    }
    for (int i = 0; i < 2; i++) {
        vtp_program_free(sessions[i].program);
        vtp_emulator_free(sessions[i].emulator);
    }
    if (difference)
        bench_fail("%s, %s: the screens differ\n%s", run->program, run->words, difference);
}

/* ncurses scrolls even without idlok. On this entry it cannot. */
static GBytes *entry_without_scrolling(void)
{
    static const enum unibi_string scrolls[] = {
        unibi_change_scroll_region, unibi_scroll_forward,   unibi_scroll_reverse,
        unibi_parm_index,           unibi_parm_rindex,      unibi_insert_line,
        unibi_delete_line,          unibi_parm_insert_line, unibi_parm_delete_line};
    unibi_term *entry = unibi_from_term("xterm-256color");
    if (!entry)
        bench_fail("the terminfo entry xterm-256color is not installed");
    for (size_t i = 0; i < G_N_ELEMENTS(scrolls); i++)
        unibi_set_str(entry, scrolls[i], NULL);
    size_t length = unibi_dump(entry, NULL, 0);
    char *bytes = g_malloc(length);
    unibi_dump(entry, bytes, length);
    unibi_destroy(entry);
    return g_bytes_new_take(bytes, length);
}

static void measure(const struct bench *bench, const struct program_run *run, const char *text)
{
    g_autofree char *ours = g_build_filename(bench->our_programs, run->program, NULL);
    g_autofree char *theirs = g_build_filename(bench->their_programs, run->program, NULL);
    if (!g_file_test(ours, G_FILE_TEST_IS_EXECUTABLE) ||
        !g_file_test(theirs, G_FILE_TEST_IS_EXECUTABLE)) {
        g_print("| %s | %s: skipped, as it is not in both folders | | | | |\n", run->program,
                run->words);
        return;
    }
    g_autoptr(GBytes) entry = entry_without_scrolling();
    struct counted_program usual[] = {{.path = ours}, {.path = theirs}};
    struct counted_program still[] = {{.path = ours, .entry = entry},
                                      {.path = theirs, .entry = entry}};
    play(bench, run, text, usual);
    play(bench, run, text, still);
    g_print("| %s | %s | %zu | %zu | %.2f | %.2f |\n", run->program, run->words, usual[0].bytes,
            usual[1].bytes, (double)usual[0].bytes / (double)usual[1].bytes,
            (double)still[0].bytes / (double)still[1].bytes);
}

void bench_programs(const struct bench *bench)
{
    if (!bench->our_programs) {
        g_print("Real programs are skipped: name their folders with --ours and --theirs.\n\n");
        return;
    }
    g_autoptr(GString) text = g_string_new(NULL);
    text_prepare(TEXT_CODE, 72);
    for (int i = 0; i < TEXT_LINES; i++)
        g_string_append_printf(text, "%s\n", text_line(i));

    g_print("| program | keys | bytes | ncurses | ratio | if neither scrolls |\n"
            "| --- | --- | ---: | ---: | ---: | ---: |\n");
    for (size_t i = 0; i < G_N_ELEMENTS(runs); i++)
        measure(bench, &runs[i], text->str);
    g_print("\n");
}
