/* Entries with one fault each. The fault has to be pinned on its capability, and on no other. */
#include "verdicts.h"

#include <string.h>

static const struct probe_fault {
    const char *field; /* starts with the name of the capability to blame */
    const char *base;  /* NULL: xterm-256color */
} faults[] = {
    /* Motion */
    {"cup=\\E[%p1%d;%p2%dH", NULL},
    {"cup=\\E[%i%p2%d;%p1%dH", NULL},
    {"cup=\\E[%p1%{1}%+%d;%p2%dH", NULL},
    {"cup=\\E[%i%p1%d;%p2%{64}%m%dH", NULL},
    {"cup=\\E[%i%p1%x;%p2%xH", NULL},
    {"cup=\\E[m\\E[%i%p1%d;%p2%dH", NULL},
    {"hpa=\\E[%p1%dG", NULL},
    {"hpa=\\E[%i%p1%dd", NULL},
    {"vpa=\\E[%p1%dd", NULL},
    {"vpa=\\E[%i%p1%dH", NULL},
    {"cuu1=\\E[B", NULL},
    {"cuu1=\\E[F", NULL},
    {"cud1=\\EE", NULL},
    {"cub1=\\b\\s\\b", NULL},
    {"cuf1=\\s", NULL},
    {"cuf1=\\E[2C", NULL},
    {"cuu=\\E[%i%p1%dA", NULL},
    {"cud=\\E[%p1%dE", NULL},
    {"cub=\\E[%p1%dC", NULL},
    {"cuf=\\E[%p1%dG", NULL},
    {"cuf=\\E[C", NULL},
    {"home=\\E[2H", NULL},
    {"home=\\E[H\\E[J", NULL},
    {"ll=\\E[23H", NULL},
    {"cr=\\r\\n", NULL},
    {"nel=\\n", NULL},
    {"nel=\\E[E", NULL},
    {"nel=\\r\\E[B", NULL},
    {"ht=\\E[8C", NULL},
    {"cbt=\\E[2Z", NULL},
    {"hts=\\E[g", NULL},
    {"hts=\\E[3g\\EH", NULL},
    {"tbc=\\E[g", NULL},
    {"it#4", NULL},
    {"sc=\\E8", NULL},
    {"rc=\\E7", NULL},

    /* Erasing, inserting, deleting and scrolling */
    {"clear=\\E[2J", NULL},
    {"clear=\\E[J\\E[H", NULL},
    {"clear=\\E[H\\E[2J\\E[?25l", NULL},
    {"ed=\\E[1J", NULL},
    {"ed=\\E[2J", NULL},
    {"el=\\E[1K", NULL},
    {"el=\\E[2K", NULL},
    {"el=", NULL},
    {"el=\\E[K\\E[4h", NULL},
    {"el1=\\E[K", NULL},
    {"ech=\\E[%p1%dP", NULL},
    {"ech=\\E[%i%p1%dX", NULL},
    {"ich=\\E[%p1%dX", NULL},
    {"ich1=\\s", NULL},
    {"dch1=\\E[X", NULL},
    {"dch=\\E[%p1%{1}%-%dP", NULL},
    {"il1=\\E[M", NULL},
    {"il=\\E[%p1%dT", NULL},
    {"dl1=\\E[2K", NULL},
    {"dl=\\E[%p1%dS", NULL},
    {"ind=\\E[B", NULL},
    {"indn=\\E[%p1%dT", NULL},
    {"ri=\\E[A", NULL},
    {"rin=\\E[%p1%dS", NULL},
    {"rep=%p1%c\\E[%p2%db", NULL},
    {"rep=%p2%c\\E[%p1%{1}%-%db", NULL},
    {"smir=\\E[4l", NULL},
    {"smir=\\E[?4h", NULL},
    {"rmir=\\E[4h", NULL},

    /* Regions and margins */
    {"csr=\\E[%p1%d;%p2%dr", NULL},
    {"csr=\\E[%i%p2%d;%p1%dr", NULL},
    {"csr=\\E[%p1%{1}%+%d;%p2%dr", NULL},
    {"csr=\\E[%i%p1%d;%p2%dr\\E[?6h", NULL},
    {"smglr=\\E[%i%p1%d;%p2%ds", NULL},
    {"smglr=\\E[?69h\\E[%p1%d;%p2%ds", NULL},
    {"smglp=\\E[?69h\\E[%i;%p1%ds", NULL},
    {"smgrp=\\E[?69h\\E[;%p1%ds", NULL},
    {"mgc=\\E[r", NULL},
    {"smam=\\E[?7l", NULL},
    {"rmam=\\E[?7h", NULL},

    /* Flags, and bce that holds for only some of the entry's erasures */
    {"am@", NULL},
    {"xenl@", NULL},
    {"bce@", NULL},
    {"mir@", NULL},
    {"msgr@", NULL},
    {"bw", NULL},
    {"el=\\E7\\E[49m\\E[K\\E8", NULL},
    {"clear=\\E7\\E[m\\E[2J\\E8\\E[H", NULL},

    /* Attributes, and sgr against the single capabilities and sgr0 */
    {"bold=\\E[2m", NULL},
    {"bold=\\E[1;4m", NULL},
    {"dim=\\E[1m", NULL},
    {"blink=\\E[4m", NULL},
    {"rev=\\E[27m", NULL},
    {"invis=\\E[9m", NULL},
    {"sitm=\\E[7m", NULL},
    {"ritm=\\E[22m", NULL},
    {"smul=\\E[3m", NULL},
    {"rmul=\\E[27m", NULL},
    {"rmul=\\E[24;25;1m", NULL},
    {"smso=\\E[m", NULL},
    {"smso=\\E[4m", NULL},
    {"rmso=\\E[24m", NULL},
    {"smxx=\\E[8m", NULL},
    {"rmxx=\\E[28m", NULL},
    {"sgr0=\\E[m", NULL},
    {"sgr0=\\E(B\\E[22;24;25;27m", NULL},
    {"sgr0=\\E(B\\E[0;1m", NULL},
    {"sgr=%?%p9%t\\E(0%e\\E(B%;\\E[0%?%p6%t;1%;%?%p2%t;4%;%?%p1%p3%|%t;7%;"
     "%?%p4%t;5%;%?%p7%t;8%;m",
     NULL},
    {"sgr=%?%p9%t\\E(0%e\\E(B%;\\E[0%?%p6%t;1%;%?%p5%t;2%;%?%p2%t;3%;"
     "%?%p1%p3%|%t;7%;%?%p4%t;5%;%?%p7%t;8%;m",
     NULL},
    {"sgr=%?%p9%t\\E(0%e\\E(B%;\\E[0%?%p6%t;1%;%?%p5%t;2%;%?%p2%t;4%;"
     "%?%p3%t;7%;%?%p4%t;5%;%?%p7%t;8%;m",
     NULL},
    {"sgr=%?%p9%t\\E(0%e\\E(B%;\\E[22%?%p6%t;1%;%?%p5%t;2%;%?%p2%t;4%;"
     "%?%p1%p3%|%t;7%;%?%p4%t;5%;%?%p7%t;8%;m",
     NULL},
    {"sgr=%?%p9%t\\E(0%;\\E[0%?%p6%t;1%;%?%p5%t;2%;%?%p2%t;4%;%?%p1%p3%|%t;7%;"
     "%?%p4%t;5%;%?%p7%t;8%;m",
     NULL},
    {"sgr=\\E(B\\E[0%?%p6%t;1%;%?%p5%t;2%;%?%p2%t;4%;%?%p1%p3%|%t;7%;"
     "%?%p4%t;5%;%?%p7%t;8%;m",
     NULL},
    {"sgr=%?%p9%t\\E(0%e\\E(B%;\\E[0%?%p6%t;1%;%?%p5%t;2%;%?%p2%t;4%;"
     "%?%p1%p3%^%t;7%;%?%p4%t;5%;%?%p7%t;8%;m",
     NULL},

    /* Colours: one range at a time */
    {"setaf=\\E[%?%p1%{8}%<%t3%p1%d%e%p1%{16}%<%t3%p1%{8}%-%d%e38;5;%p1%d%;m", NULL},
    {"setaf=\\E[%?%p1%{8}%<%t3%p1%d%e%p1%{17}%<%t9%p1%{8}%-%d%e38;5;%p1%d%;m", NULL},
    {"setaf=\\E[%?%p1%{8}%<%t3%p1%d%e%p1%{16}%<%t9%p1%{8}%-%d%e48;5;%p1%d%;m", NULL},
    {"setaf=\\E[%?%p1%{8}%<%t3%p1%d%e%p1%{16}%<%t9%p1%{8}%-%d%e38;5;%p1%{127}%&%d%;m", NULL},
    {"setaf=\\E[%?%p1%{8}%<%t3%p1%d%e%p1%{16}%<%t9%p1%d%e38;5;%p1%d%;m", NULL},
    {"setaf=\\E[3%p1%dm", NULL},
    {"setaf=\\E[0;38;5;%p1%dm", NULL},
    {"setab=\\E[%?%p1%{8}%<%t4%p1%d%e%p1%{16}%<%t9%p1%{8}%-%d%e48;5;%p1%d%;m", NULL},
    {"setab=\\E[%?%p1%{8}%<%t4%p1%d%e%p1%{16}%<%t10%p1%{8}%-%d%e48;%p1%d%;m", NULL},
    {"setf=\\E[3%p1%dm", NULL},
    {"setb=\\E[4%p1%dm", NULL},
    {"op=\\E[39m", NULL},
    {"op=\\E[37;40m", NULL},
    {"colors#512", NULL},
    {"initc=\\E]4;%p1%d;rgb:%p2%{255}%*%{1000}%/%2.2X/%p4%{255}%*%{1000}%/%2.2X/"
     "%p3%{255}%*%{1000}%/%2.2X\\E\\\\",
     NULL},
    {"oc=\\E]104;1\\007", NULL},
    {"RGB", NULL},
    {"setaf=\\E[%?%p1%{8}%<%t3%p1%d%e38:2::%p1%{255}%&%d:%p1%{256}%/%{255}%&%d:"
     "%p1%{65536}%/%d%;m",
     "xterm-direct"},
    {"setab=\\E[%?%p1%{8}%<%t4%p1%d%e48;5;%p1%d%;m", "xterm-direct"},
    {"colors#32767", "xterm-direct"},
    {"colors#256", "xterm-direct"},

    /* Line drawing */
    {"smacs=\\E(B", NULL},
    {"smacs=^N", NULL},
    {"rmacs=^O", NULL},
    {"rmacs=\\E(0", NULL},
    {"acsc=``aaffggjjkkllmmnnqxxq", NULL},
    {"acsc=jkkjllmmqqxx", NULL},
    {"acsc=jjkkllmmqqx", NULL},
    {"enacs=\\E(B\\E)B", "vt100"},
    {"enacs@", "vt100"},
    {"smacs=\\E(0", "vt100"},
    {"sgr0=\\E[m", "vt100"},

    /* The cursor's looks, the bell, the alternate screen, init and reset */
    {"civis=\\E[?25h", NULL},
    {"civis=\\E[?12l", NULL},
    {"cnorm=\\E[?12l", NULL},
    {"cnorm=\\E[?25h", NULL},
    {"cvvis=\\E[?12h\\E[?25l", NULL},
    {"bel=\\b", NULL},
    {"flash=\\E[?5h", NULL},
    {"flash=^G", NULL},
    {"smcup=\\E[?1049l", NULL},
    {"smcup=\\E[?1049h\\E[4h", NULL},
    {"smcup=\\E[H\\E[2J", NULL},
    {"rmcup=\\E[?1049h", NULL},
    {"rmcup=\\E[?47l", NULL},
    {"rmcup=\\E[?1049l\\E[2J", NULL},
    {"is2=\\E[!p\\E[4h", NULL},
    {"is2=\\E[?7l", NULL},
    {"is2=\\E[1;20r", NULL},
    {"is2=\\E[3g", NULL},
    {"smcup=\\E[?1049h[22;0;0t", NULL},
    {"rs1=c", NULL},
    {"rs2=\\E[!p\\E(0", NULL},
    {"smm=\\E[?1034l", NULL},
    {"u7=\\E[5n", NULL},
    {"u6=\\E[%d;%dR", NULL},
    {"u9=\\E[6n", NULL},

    /* Keys that hold only with, or only without, smkx */
    {"kcuu1=\\E[A", NULL},
    {"kcub1=\\E[D", NULL},
    {"khome=\\E[H", NULL},
    {"kcud1=\\EOB", "vt220"},
    {"kent=\\EOM", "vt220"},
    {"smkx=[?1h\\E=", NULL},
    {"smkx=\\E=", NULL},
    {"smkx=\\E=", "vt100"},
    {"smkx=\\E[?1h", NULL},
    {"smkx=\\E[?1l\\E=", NULL},
    {"smkx=\\E[?1h\\E>", "vt100"},
    {"smkx=\\E[?1h\\E=", "plain-arrows"},
    {"smkx@", NULL},
    {"rmkx=\\E>", NULL},
    {"rmkx=\\E[?1l", NULL},
    {"kmous=\\E[<", "screen-bce"},

    /* Extensions: wrong, malformed, or of the wrong type */
    {"Ss=\\E[%p1%dq", NULL},
    {"Ss=\\E[%i%p1%d\\sq", NULL},
    {"Ss", NULL},
    {"Se=\\E[5\\sq", NULL},
    {"Se#2", NULL},
    {"Smulx=\\E[4;%p1%dm", NULL},
    {"Smulx=\\E[4::%p1%dm", NULL},
    {"Setulc=\\E[58:2::%p1%{256}%/%d:%p1%{256}%/%{255}%&%d:%p1%{255}%&%dm", NULL},
    {"Setulc=\\E[58::2::%p1%{65536}%/%d:%p1%{256}%/%{255}%&%d:%p1%{255}%&%dm", NULL},
    {"Setulc=\\E[58:2::%p1%{65536}%/%d:%p1%{256}%/%{255}%&%d:%p1%{255}%&%d%;m", NULL},
    {"Sync=\\E[?2026%?%p1%{1}%-%th%el%;", NULL},
    {"Sync=\\E[?2026%?%p1%{1}%-%tl%eh", NULL},
    {"Sync", NULL},
    {"E3=\\E[2J", NULL},
    {"BE=\\E[?2004l", NULL},
    {"BD=\\E[?1004l", NULL},
    {"XM=\\E[?1006;1000h", NULL},
    {"Cs=\\E]2;%p1%s\\007", NULL},
    {"Ms=\\E]52;%p2%s;%p1%s\\007", NULL},
    {"setrgbf=\\E[38:2::%p3%d:%p2%d:%p1%dm", NULL},
    {"U8", NULL},
    {"cup#3", NULL},

    /* Side effects that change nothing on a terminal that was just reset */
    {"cup=\\E[%i%p1%d;%p2%dH\\E[?25h", NULL},
    {"cup=\\E[%i%p1%d;%p2%dH\\E(B", NULL},
    {"el=\\E[K\\E>", NULL},
    {"dl=\\E[?1l\\E[%p1%dM", NULL},
    {"rc=\\E8\\E[m", NULL},
    {"ritm=\\E[23;24m", NULL},
    {"rmul=\\E[24;27m", NULL},

    /* The right effect in the wrong place */
    {"Ms=\\E]52;c;%p2%s\\007", NULL},
    {"acsc=``aaFfggjjkkllmmnnqqxx", NULL},
    {"acsc=jjkkllmmqq", NULL},
    {"kcuu1=\\EOB", NULL},

    /* Quirks that the terminal does not have */
    {"os", NULL},
    {"ul", NULL},
    {"hz", NULL},
    {"xt", NULL},
    {"xhp", NULL},
    {"xmc#1", NULL},
    {"in", NULL},
    {"da", NULL},
    {"db", NULL},
    {"ndscr", NULL},
    {"hls", NULL},

    /* One half of a pair */
    {"rmir@", NULL},
    {"rmcup@", NULL},
    {"rmacs@", NULL},
    {"rmkx@", NULL},
    {"cnorm@", NULL},
    {"rc@", NULL},
    {"smam@", NULL},
    {"colors@", NULL},
    {"pairs@", NULL},
    {"pairs#0", NULL},

    /* Strings that cannot be expanded, or are cut short */
    {"cup=\\E[%i%p1%d;%p2%{0}%/%dH", NULL},
    {"cuf=\\E[%p1%{0}%m%dC", NULL},
    {"hpa=\\E[%i%p1%p1%/%{1}%p1%{1}%-%/%Px%Px%p1%dG", NULL},
    {"cud=\\E[%p1%999999999dB", NULL},
    {"cub=\\E[%dD", NULL},
    {"setaf=\\E[%?%p1%t", NULL},
    {"ech=\\E[%p1%zX", NULL},
    {"il=\\E[%p1%sL", NULL},
    {"dl1=\\E[%p1%dM", NULL},
    {"cuu1=\\E[", NULL},
    {"bold=\\E[1", NULL},
    {"pfx=\\E[%p1%{0}%/%d;%p2%sq", NULL},
};

static const char *report;

static int verify_all(void **state)
{
    (void)state;
    g_autoptr(GString) source = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(faults); i++)
        g_string_append_printf(source, "fault%zu|one fault,\n\t%s,\n\tuse=%s,\n", i,
                               faults[i].field, faults[i].base ? faults[i].base : "xterm-256color");
    g_string_append(source,
                    "hidden|use= in the wrong order,\n"
                    "\tuse=xterm-256color, use=xterm+direct,\n"
                    "no-rgb|direct colour that is not declared,\n"
                    "\tcolors#0x1000000, setaf=\\E[%?%p1%{8}%<%t3%p1%d%e38;2;%p1%{65536}%/%d;"
                    "%p1%{256}%/%{255}%&%d;%p1%{255}%&%d%;m, setab@, use=xterm,\n"
                    "plain-arrows|a base whose smkx is for the keypad alone,\n"
                    "\tsmkx=\\E=, rmkx=\\E>, use=vt220,\n"
                    "no-smkx|keys for a mode that nothing selects,\n"
                    "\tsmkx@, rmkx@, use=vt100,\n"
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
        const char *field = faults[i].field;
        const char *culprit = text_format("%.*s", (int)strcspn(field, "=#@"), field);
        const json_t *entry = report_entry(report, text_format("fault%zu", i));
        if (strcmp(failures_of(entry), culprit) != 0) {
            print_error("%s: blamed \"%s\"; %.300s\n", field, failures_of(entry),
                        account_of(entry, culprit));
            wrong++;
        }
    }
    assert_int_equal(wrong, 0);
}

static void rgb_must_agree_with_setaf(void **state)
{
    (void)state;
    const json_t *entry = report_entry(report, "hidden");
    assert_string_equal(failures_of(entry), "RGB");
    assert_contains(account_of(entry, "RGB"), "use=");
    assert_string_equal(failures_of(report_entry(report, "no-rgb")), "RGB");
}

static void keys_fail_when_nothing_selects_their_mode(void **state)
{
    (void)state;
    assert_string_equal(failures_of(report_entry(report, "no-smkx")),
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
        cmocka_unit_test(rgb_must_agree_with_setaf),
        cmocka_unit_test(keys_fail_when_nothing_selects_their_mode),
        cmocka_unit_test(keys_that_depend_on_a_wrong_smkx_are_unverified),
        cmocka_unit_test(kbs_must_agree_with_the_mode_that_the_entry_sets),
    };
    return cmocka_run_group_tests(tests, verify_all, NULL);
}
