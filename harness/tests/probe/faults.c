/* Entries with one fault each. The fault has to be pinned on its capability, and on no other. */
#include "verdicts.h"

#include <string.h>

/* Each starts with the capability to blame. Without a use=, it builds on xterm-256color. */
static const char *const faults[] = {
    /* Motion */
    "cup=\\E[%p1%d;%p2%dH",
    "cup=\\E[%i%p2%d;%p1%dH",
    "cup=\\E[%p1%{1}%+%d;%p2%dH",
    "cup=\\E[%i%p1%d;%p2%{64}%m%dH",
    "cup=\\E[%i%p1%x;%p2%xH",
    "cup=\\E[m\\E[%i%p1%d;%p2%dH",
    "hpa=\\E[%p1%dG",
    "hpa=\\E[%i%p1%dd",
    "vpa=\\E[%p1%dd",
    "vpa=\\E[%i%p1%dH",
    "cuu1=\\E[B",
    "cuu1=\\E[F",
    "cud1=\\EE",
    "cub1=\\b\\s\\b",
    "cuf1=\\s",
    "cuf1=\\E[2C",
    "cuu=\\E[%i%p1%dA",
    "cud=\\E[%p1%dE",
    "cub=\\E[%p1%dC",
    "cuf=\\E[%p1%dG",
    "cuf=\\E[C",
    "home=\\E[2H",
    "home=\\E[H\\E[J",
    "ll=\\E[23H",
    "cr=\\r\\n",
    "nel=\\n",
    "nel=\\r\\E[B",
    "ht=\\E[8C",
    "cbt=\\E[2Z",
    "hts=\\E[g",
    "hts=\\E[3g\\EH",
    "tbc=\\E[g",
    "sc=\\E8",
    "rc=\\E7",

    /* Erasing, inserting, deleting and scrolling */
    "clear=\\E[2J",
    "clear=\\E[J\\E[H",
    "clear=\\E[H\\E[2J\\E[?25l",
    "ed=\\E[1J",
    "ed=\\E[2J",
    "el=\\E[1K",
    "el=\\E[2K",
    "el=",
    "el=\\E[K\\E[4h",
    "el1=\\E[K",
    "ech=\\E[%p1%dP",
    "ech=\\E[%i%p1%dX",
    "ich=\\E[%p1%dX",
    "ich1=\\s",
    "dch1=\\E[X",
    "dch=\\E[%p1%{1}%-%dP",
    "il1=\\E[M",
    "il=\\E[%p1%dT",
    "dl1=\\E[2K",
    "dl=\\E[%p1%dS",
    "ind=\\E[B",
    "indn=\\E[%p1%dT",
    "ri=\\E[A",
    "rin=\\E[%p1%dS",
    "rep=%p1%c\\E[%p2%db",
    "rep=%p2%c\\E[%p1%{1}%-%db",
    "smir=\\E[4l",
    "smir=\\E[?4h",
    "rmir=\\E[4h",

    /* Regions and margins */
    "csr=\\E[%p1%d;%p2%dr",
    "csr=\\E[%i%p2%d;%p1%dr",
    "csr=\\E[%p1%{1}%+%d;%p2%dr",
    "csr=\\E[%i%p1%d;%p2%dr\\E[?6h",
    "smglr=\\E[%i%p1%d;%p2%ds",
    "smglr=\\E[?69h\\E[%p1%d;%p2%ds",
    "smglp=\\E[?69h\\E[%i;%p1%ds",
    "smgrp=\\E[?69h\\E[;%p1%ds",
    "mgc=\\E[r",
    "smam=\\E[?7l",
    "rmam=\\E[?7h",

    /* bce that holds for only some of the entry's erasures */
    "el=\\E7\\E[49m\\E[K\\E8",
    "clear=\\E7\\E[m\\E[2J\\E8\\E[H",

    /* Attributes, and sgr against the single capabilities and sgr0 */
    "bold=\\E[2m",
    "bold=\\E[1;4m",
    "dim=\\E[1m",
    "blink=\\E[4m",
    "rev=\\E[27m",
    "invis=\\E[9m",
    "sitm=\\E[7m",
    "ritm=\\E[22m",
    "smul=\\E[3m",
    "rmul=\\E[27m",
    "rmul=\\E[24;25;1m",
    "smso=\\E[m",
    "smso=\\E[4m",
    "rmso=\\E[24m",
    "smxx=\\E[8m",
    "rmxx=\\E[28m",
    "sgr0=\\E[m",
    "sgr0=\\E(B\\E[22;24;25;27m",
    "sgr0=\\E(B\\E[0;1m",
    ("sgr=%?%p9%t\\E(0%e\\E(B%;\\E[0%?%p6%t;1%;%?%p2%t;4%;%?%p1%p3%|%t;7%;"
     "%?%p4%t;5%;%?%p7%t;8%;m"),
    ("sgr=%?%p9%t\\E(0%e\\E(B%;\\E[0%?%p6%t;1%;%?%p5%t;2%;%?%p2%t;3%;"
     "%?%p1%p3%|%t;7%;%?%p4%t;5%;%?%p7%t;8%;m"),
    ("sgr=%?%p9%t\\E(0%e\\E(B%;\\E[0%?%p6%t;1%;%?%p5%t;2%;%?%p2%t;4%;"
     "%?%p3%t;7%;%?%p4%t;5%;%?%p7%t;8%;m"),
    ("sgr=%?%p9%t\\E(0%e\\E(B%;\\E[22%?%p6%t;1%;%?%p5%t;2%;%?%p2%t;4%;"
     "%?%p1%p3%|%t;7%;%?%p4%t;5%;%?%p7%t;8%;m"),
    ("sgr=%?%p9%t\\E(0%;\\E[0%?%p6%t;1%;%?%p5%t;2%;%?%p2%t;4%;%?%p1%p3%|%t;7%;"
     "%?%p4%t;5%;%?%p7%t;8%;m"),
    ("sgr=\\E(B\\E[0%?%p6%t;1%;%?%p5%t;2%;%?%p2%t;4%;%?%p1%p3%|%t;7%;"
     "%?%p4%t;5%;%?%p7%t;8%;m"),
    ("sgr=%?%p9%t\\E(0%e\\E(B%;\\E[0%?%p6%t;1%;%?%p5%t;2%;%?%p2%t;4%;"
     "%?%p1%p3%^%t;7%;%?%p4%t;5%;%?%p7%t;8%;m"),

    /* Colours: one range at a time */
    "setaf=\\E[%?%p1%{8}%<%t3%p1%d%e%p1%{16}%<%t3%p1%{8}%-%d%e38;5;%p1%d%;m",
    "setaf=\\E[%?%p1%{8}%<%t3%p1%d%e%p1%{17}%<%t9%p1%{8}%-%d%e38;5;%p1%d%;m",
    "setaf=\\E[%?%p1%{8}%<%t3%p1%d%e%p1%{16}%<%t9%p1%{8}%-%d%e48;5;%p1%d%;m",
    "setaf=\\E[%?%p1%{8}%<%t3%p1%d%e%p1%{16}%<%t9%p1%{8}%-%d%e38;5;%p1%{127}%&%d%;m",
    "setaf=\\E[%?%p1%{8}%<%t3%p1%d%e%p1%{16}%<%t9%p1%d%e38;5;%p1%d%;m",
    "setaf=\\E[3%p1%dm",
    "setaf=\\E[0;38;5;%p1%dm",
    "setab=\\E[%?%p1%{8}%<%t4%p1%d%e%p1%{16}%<%t9%p1%{8}%-%d%e48;5;%p1%d%;m",
    "setab=\\E[%?%p1%{8}%<%t4%p1%d%e%p1%{16}%<%t10%p1%{8}%-%d%e48;%p1%d%;m",
    "setf=\\E[3%p1%dm",
    "setb=\\E[4%p1%dm",
    "op=\\E[39m",
    "op=\\E[37;40m",
    "colors#512",
    ("initc=\\E]4;%p1%d;rgb:%p2%{255}%*%{1000}%/%2.2X/%p4%{255}%*%{1000}%/%2.2X/"
     "%p3%{255}%*%{1000}%/%2.2X\\E\\\\"),
    "oc=\\E]104;1\\007",
    "RGB",
    ("setaf=\\E[%?%p1%{8}%<%t3%p1%d%e38:2::%p1%{255}%&%d:%p1%{256}%/%{255}%&%d:"
     "%p1%{65536}%/%d%;m, use=xterm-direct"),
    "setab=\\E[%?%p1%{8}%<%t4%p1%d%e48;5;%p1%d%;m, use=xterm-direct",
    "colors#32767, use=xterm-direct",
    "colors#256, use=xterm-direct",

    /* Line drawing */
    "smacs=\\E(B",
    "smacs=^N",
    "rmacs=^O",
    "rmacs=\\E(0",
    "acsc=``aaffggjjkkllmmnnqxxq",
    "acsc=jkkjllmmqqxx",
    "acsc=jjkkllmmqqx",
    "enacs=\\E(B\\E)B, use=vt100",
    "smacs=\\E(0, use=vt100",
    "sgr0=\\E[m, use=vt100",

    /* The cursor's looks, the bell, the alternate screen, init and reset */
    "civis=\\E[?25h",
    "civis=\\E[?12l",
    "cnorm=\\E[?12l",
    "cnorm=\\E[?25h",
    "cvvis=\\E[?12h\\E[?25l",
    "bel=\\b",
    "flash=\\E[?5h",
    "smcup=\\E[?1049l",
    "smcup=\\E[?1049h\\E[4h",
    "smcup=\\E[H\\E[2J",
    "rmcup=\\E[?1049h",
    "rmcup=\\E[?47l",
    "rmcup=\\E[?1049l\\E[2J",
    "is2=\\E[!p\\E[4h",
    "is2=\\E[?7l",
    "is2=\\E[1;20r",
    "is2=\\E[3g",
    "smcup=\\E[?1049h[22;0;0t",
    "rs1=c",
    "rs2=\\E[!p\\E(0",
    "smm=\\E[?1034l",
    "u7=\\E[5n",
    "u6=\\E[%d;%dR",
    "u9=\\E[6n",

    /* Keys that hold only with, or only without, smkx */
    "kcuu1=\\E[A",
    "kcub1=\\E[D",
    "kcud1=\\EOB, use=vt220",
    "smkx=[?1h\\E=",
    "smkx=\\E=",
    "smkx=\\E=, use=vt100",
    "smkx=\\E[?1h",
    "smkx=\\E[?1l\\E=",
    "smkx=\\E[?1h\\E>, use=vt100",
    "smkx=\\E[?1h\\E=, use=plain-arrows",
    "smkx@",
    "rmkx=\\E>",
    "rmkx=\\E[?1l",
    "kmous=\\E[<, use=screen-bce",

    /* Extensions: wrong, malformed, or of the wrong type */
    "Ss=\\E[%p1%dq",
    "Ss=\\E[%i%p1%d\\sq",
    "Ss",
    "Se=\\E[5\\sq",
    "Se#2",
    "Smulx=\\E[4;%p1%dm",
    "Smulx=\\E[4::%p1%dm",
    "Setulc=\\E[58:2::%p1%{256}%/%d:%p1%{256}%/%{255}%&%d:%p1%{255}%&%dm",
    "Setulc=\\E[58::2::%p1%{65536}%/%d:%p1%{256}%/%{255}%&%d:%p1%{255}%&%dm",
    "Sync=\\E[?2026%?%p1%{1}%-%th%el%;",
    "Sync",
    "E3=\\E[2J",
    "BE=\\E[?2004l",
    "BD=\\E[?1004l",
    "XM=\\E[?1006;1000h",
    "Cs=\\E]2;%p1%s\\007",
    "Ms=\\E]52;%p2%s;%p1%s\\007",
    "setrgbf=\\E[38:2::%p3%d:%p2%d:%p1%dm",
    "U8",
    "cup#3",

    /* Side effects that change nothing on a terminal that was just reset */
    "cup=\\E[%i%p1%d;%p2%dH\\E[?25h",
    "cup=\\E[%i%p1%d;%p2%dH\\E(B",
    "el=\\E[K\\E>",
    "dl=\\E[?1l\\E[%p1%dM",
    "rc=\\E8\\E[m",
    "ritm=\\E[23;24m",
    "rmul=\\E[24;27m",

    /* The right effect in the wrong place */
    "Ms=\\E]52;c;%p2%s\\007",
    "acsc=``aaFfggjjkkllmmnnqqxx",
    "acsc=jjkkllmmqq",
    "kcuu1=\\EOB",

    /* A flag that the entry itself contradicts */
    "hls",

    /* One half of a pair */
    "rmir@",
    "rmcup@",
    "rmacs@",
    "rmkx@",
    "cnorm@",
    "rc@",
    "smam@",
    "colors@",
    "pairs@",
    "pairs#0",

    /* Strings that cannot be expanded, or are cut short */
    "cup=\\E[%i%p1%d;%p2%{0}%/%dH",
    "cuf=\\E[%p1%{0}%m%dC",
    "hpa=\\E[%i%p1%p1%/%{1}%p1%{1}%-%/%Px%Px%p1%dG",
    "cud=\\E[%p1%999999999dB",
    "setaf=\\E[%?%p1%t",
    "ech=\\E[%p1%zX",
    "il=\\E[%p1%sL",
    "dl1=\\E[%p1%dM",
    "cuu1=\\E[",
    "bold=\\E[1",
    "pfx=\\E[%p1%{0}%/%d;%p2%sq",
};

/* Each of these is true of some terminal, and so is a fault only once xterm is named. */
static const char *const differences[] = {
    "nel=\\E[E", "it#4",        "am@",
    "xenl@",     "bw",          "enacs@, use=vt100",
    "flash=^G",  "khome=\\E[H", "kent=\\EOM, use=vt220",
    "os",        "ul",          "hz",
    "xt",        "xhp",         "xmc#1",
    "in",        "da",          "db",
    "ndscr",
};

static const char *report;
static const char *named_report;

static void add_entries(GString *source, const char *prefix, const char *const *fields,
                        size_t count)
{
    for (size_t i = 0; i < count; i++)
        g_string_append_printf(source, "%s%zu|one fault,\n\t%s,%s\n", prefix, i, fields[i],
                               strstr(fields[i], "use=") ? "" : " use=xterm-256color,");
}

static const char *culprit_of(const char *field)
{
    return text_format("%.*s", (int)strcspn(field, "=#@"), field);
}

static int verify_all(void **state)
{
    (void)state;
    g_autoptr(GString) source = g_string_new(NULL);
    add_entries(source, "difference", differences, G_N_ELEMENTS(differences));
    g_string_append(source, "no-smkx|keys for a mode that nothing selects,\n"
                            "\tsmkx@, rmkx@, use=vt100,\n"
                            "careful|without flags that only save time,\n"
                            "\tbce@, mir@, msgr@, use=xterm-256color,\n");
    named_report = run_vtproof(NULL, "terminfo", "--emulator=builtin", "--format=json",
                               scratch_file(scratch_dir(), "named.ti", source->str))
                       .out;
    add_entries(source, "fault", faults, G_N_ELEMENTS(faults));
    g_string_append(source,
                    "hidden|use= in the wrong order,\n"
                    "\tuse=xterm-256color, use=xterm+direct,\n"
                    "no-rgb|direct colour that is not declared,\n"
                    "\tcolors#0x1000000, setaf=\\E[%?%p1%{8}%<%t3%p1%d%e38;2;%p1%{65536}%/%d;"
                    "%p1%{256}%/%{255}%&%d;%p1%{255}%&%d%;m, setab@, use=xterm,\n"
                    "plain-arrows|a base whose smkx is for the keypad alone,\n"
                    "\tsmkx=\\E=, rmkx=\\E>, use=vt220,\n"
                    "half-smkx|smkx that leaves the arrows alone,\n"
                    "\tsmkx=\\E=, use=vt100,\n"
                    "backarrow|is2 makes the key send BS,\n"
                    "\tis2=\\E[?67h, kbs=^?, use=xterm-256color,\n");
    const struct run run = run_vtproof(NULL, "terminfo", "--format", "json",
                                       scratch_file(scratch_dir(), "faults.ti", source->str));
    report = run.out;
    return run.status != 1;
}

static void each_fault_blames_its_capability_alone(void **state)
{
    (void)state;
    int wrong = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
        const char *field = faults[i];
        const char *culprit = culprit_of(field);
        const json_t *entry = report_entry(report, text_format("fault%zu", i));
        if (strcmp(failures_of(entry), culprit) != 0) {
            print_error("%s: blamed \"%s\"; %.300s\n", field, failures_of(entry),
                        account_of(entry, culprit));
            wrong++;
        }
    }
    assert_int_equal(wrong, 0);
}

static void a_difference_from_xterm_fails_only_if_xterm_is_named(void **state)
{
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(differences); i++) {
        const char *name = text_format("difference%zu", i);
        const char *culprit = culprit_of(differences[i]);
        const json_t *entry = report_entry(report, name);
        assert_string_equal(failures_of(report_entry(named_report, name)), culprit);
        assert_string_equal(failures_of(entry), "");
        assert_string_equal(verdict_of(entry, culprit), "unverified");
        assert_contains(account_of(entry, culprit), "faults.ti with --live");
    }
}

static void an_absent_flag_that_only_saves_time_is_a_warning(void **state)
{
    (void)state;
    static const char *const flags[] = {"bce", "mir", "msgr"};
    const json_t *entry = report_entry(named_report, "careful");
    assert_string_equal(failures_of(entry), "");
    for (size_t i = 0; i < G_N_ELEMENTS(flags); i++) {
        assert_contains(warnings_of(entry, flags[i]), "the entry lacks");
        assert_string_equal(verdict_of(report_entry(report, "careful"), flags[i]), "unverified");
    }
}

static void rgb_must_agree_with_setaf(void **state)
{
    (void)state;
    const json_t *entry = report_entry(report, "hidden");
    assert_string_equal(failures_of(entry), "RGB");
    assert_contains(account_of(entry, "RGB"), "use=");
    assert_string_equal(failures_of(report_entry(report, "no-rgb")), "RGB setab");
}

static void keys_fail_when_nothing_selects_their_mode(void **state)
{
    (void)state;
    assert_string_equal(failures_of(report_entry(named_report, "no-smkx")),
                        "kcub1 kcud1 kcuf1 kcuu1 kent");
}

static void keys_that_depend_on_a_wrong_smkx_are_unverified(void **state)
{
    (void)state;
    const json_t *entry = report_entry(report, "half-smkx");
    assert_string_equal(failures_of(entry), "smkx");
    assert_string_equal(verdict_of(entry, "kcuu1"), "unverified");
    assert_contains(account_of(entry, "kcuu1"), "smkx failed");
    assert_string_equal(verdict_of(entry, "kent"), "pass");
}

static void kbs_must_agree_with_the_mode_that_the_entry_sets(void **state)
{
    (void)state;
    assert_string_equal(failures_of(report_entry(report, "backarrow")), "kbs");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_fault_blames_its_capability_alone),
        cmocka_unit_test(a_difference_from_xterm_fails_only_if_xterm_is_named),
        cmocka_unit_test(an_absent_flag_that_only_saves_time_is_a_warning),
        cmocka_unit_test(rgb_must_agree_with_setaf),
        cmocka_unit_test(keys_fail_when_nothing_selects_their_mode),
        cmocka_unit_test(keys_that_depend_on_a_wrong_smkx_are_unverified),
        cmocka_unit_test(kbs_must_agree_with_the_mode_that_the_entry_sets),
    };
    return cmocka_run_group_tests(tests, verify_all, NULL);
}
