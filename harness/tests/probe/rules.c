/* The rules that need no terminal: one planted instance of each. */
#include "verdicts.h"

#include <string.h>

struct plant {
    const char *fields; /* without a use=, they are added to `plain` */
    const char *blamed;
    const char *words; /* of the failure or the warning */
};

/* Two entries that draw no warning: one for another family, and one for an ECMA-48 terminal. */
static const char bases[] =
    "plain|another family,\n"
    "\tcols#80, lines#24, clear=^Z, cr=\\r, cup=\\E=%p1%' '%+%c%p2%' '%+%c, ed=\\EY, el=\\ET,\n"
    "\tcuu1=^K, cud1=\\n, cub1=^H, cuf1=^L, bel=^G, ind=\\n,\n"
    "colored|with colours,\n"
    "\tcolors#8, pairs#64, op=\\Eo, setaf=\\Ef%p1%d, setab=\\Eb%p1%d, use=plain,\n"
    "styled|with attributes,\n"
    "\tsgr0=\\EG, bold=\\EG\\E1, sgr=\\EG%?%p6%t\\E1%;, use=plain,\n"
    "x|an xterm,\n"
    "\tSe=\\E[0 q, use=xterm-256color,\n"
    "old|an ECMA-48 terminal with a sequence of its own,\n"
    "\tam, xenl, AX, NQ, cols#80, lines#24, colors#8, pairs#64, civis=\\E[=1z, cnorm=\\E[=2z,\n"
    "\tcup=\\E[%i%p1%d;%p2%dH, dch=\\E[%p1%dP, dch1=\\E[P, ich=\\E[%p1%d@, ich1=\\E[@,\n"
    "\top=\\E[39;49m, setaf=\\E[3%p1%dm, setab=\\E[4%p1%dm, rs2=\\Ec\\E[?3l, smkx=\\E[?1h,\n"
    "\trmkx=\\E[?1l, kcuu1=\\EOA, kcud1=\\EOB, kcuf1=\\EOC, kcub1=\\EOD, use=ansi+local,\n"
    "\tbel=^G, cr=\\r, ind=\\n, use=ansi+erase, home=\\E[H,\n";

static const struct plant faults[] = {
    {"kf11=\\E[23~ kf12=\\E[24~, use=x", "kf11", "comma is missing"},
    {"home=^^bel=^G", "home", "next capability, bel"},
    {"home=^^ it#8", "home", "next capability, it"},
    {"home=^^$<5", "home", "malformed delay"},
    {"home=^^$<\\0/>", "home", "malformed delay"},
    {"home=^^<5*>", "home", "malformed delay"},
    {"kf1=^A@$<5>", "kf1", "never recognised"},

    {"hpa=\\EH%p0%c", "hpa", "cannot be expanded"},
    {"hpa=\\EH%p1%c%", "hpa", "cannot be expanded"},
    {"hpa=\\EH%p1%{5}%p1%-%/%c", "hpa", "division by zero"},
    {"hpa=\\EH%p1%c%p2%c", "hpa", "uses 2 parameters"},
    {"cup=\\E=%p1%c%p1%c", "cup", "ignores its parameter 2"},
    {"hpa=\\EH%p1%s", "hpa", "for a string"},
    {"pfx=\\Ez%p1%d%p2%d", "pfx", "a string as a number"},
    {"home=\\EH%p1%c", "home", "takes no parameters"},
    {"Zzzz=%p1%z", "Zzzz", "cannot be expanded"},

    {"op=\\E49;39m, use=x", "op", "a [ is missing"},
    {"indn=\\E%p1%dD, use=x", "indn", "lacks the ["},
    {"el1=\\E2K, use=old", "el1", "a [ is missing"},
    {"is2=\\E[5?l, use=x", "is2", "marker after the number"},
    {"mc0=E[i, use=x", "mc0", "prints the text"},
    {"mc0=\\E[ii, use=x", "mc0", "prints the text"},
    {"mc0=\\E[0, use=old", "mc0", "ends inside"},
    {"mc0=\\E[0\\E[i, use=old", "mc0", "no final character"},
    {"mc5p=\\E[%p1%{9}%-%dv, use=old", "mc5p", "negative number"},
    {"initc=\\E]P%p1%x%p2%02x%p3%02x%p4%02x, ccc, use=old", "initc", "seven hexadecimal"},
    {"hs, tsl=\\E]7;, fsl=\\r, use=old", "fsl", "does not end the control string"},
    {"kf5=\\E[15, use=x", "kf5", "cut short"},
    {"kf5=E[15~, use=x", "kf5", "starts with text"},
    {"kf5=\\E[15~\\s, use=x", "kf5", "a blank after"},
    {"kf5=\\E15~, use=x", "kf5", "lacks the ["},

    {"mc5p=\\E[%p1%2dv, use=old", "mc5p", "blank before a number"},

    {"cvvis=\\E[?12h", "cnorm", "lacks cnorm"},
    {"smir=\\Eq", "rmir", "lacks rmir"},
    {"smso=\\Ej", "rmso", "lacks rmso"},
    {"bold=\\Ej", "sgr0", "lacks sgr0"},
    {"sshm=\\Ej", "rshm", "lacks rshm"},
    {"PE@, use=x", "PE", "lacks PE"},
    {"rmxx@, use=x", "rmxx", "lacks rmxx"},
    {"BE@, use=x", "BE", "lacks BE"},
    {"setab@, use=colored", "setab", "lacks setab"},
    {"mc4=\\E[5i, use=x", "mc4", "same string as mc5"},

    {"dim=\\E2, use=styled", "sgr", "ignores parameter 5"},
    {"smacs=^N, rmacs=\\E(B, acsc=qq", "rmacs", "does not end"},
    {"smacs=^N, rmacs=^O, sgr=\\EG%?%p6%t\\E1%;%?%p9%t^N%e^O%;, use=styled", "sgr0", "drawing on"},
    {"acsc=qqx", "acsc", "odd number"},

    {"initc@, use=x", "ccc", "neither initc"},
    {"colors#8, pairs#64", "colors", "no string selects"},
    {"ncv#65536, use=colored", "ncv", "16 bits"},
    {"setf=\\Ef%p1%d, setb=\\EB%p1%d, use=colored", "setf", "send the same"},
    {"setf=\\E[3%p1%dm, setb=\\E[=%p1%dG, setaf@, setab@, use=old", "setf", "ECMA-48's red"},
    {"colors#16, setab=\\E[48;5;%p1%dm, use=old", "setaf", "runs out"},
    {"RGB=8/8, use=colored", "RGB", "three numbers"},
    {"setal=\\E[5%p1%dm, use=x", "setal", "after setal"},

    {"xenl@, rs2=\\E[?7l, use=old", "rs2", "turns wrapping off"},
    {"cols#132, is2=\\E[?3h, csr=\\E[%i%p1%d;%p2%dr, use=old", "rs2", "selects 80 columns"},
    {"lines#25, is2=\\E[1;24r, use=old", "is2", "24 lines"},
    {"is2=\\E[4h, smir=\\E[4h, rmir=\\E[4l, use=old", "is2", "as smir does"},
    {"smln=\\E[?98h, rmln=\\E[?98h$<1>, use=old", "rmln", "undoes nothing"},
    {"rmcup=\\E[?1049l, use=x", "rmcup", "the title"},
    {"kmous=\\E[M, use=x", "kmous", "SGR reports"},
    {"NQ, u7=\\E?", "u7", "answers no query"},

    {"hpa=\\E[%p1%dG, use=old", "hpa", "counts from 0"},
    {"hpa=\\EH%p1%{64}%m%' '%+%c", "hpa", "sends the same for 64"},

    {"hpa=\\EH%p1%{7}%*%c", "hpa", "553 as one byte"},
    {"smir=\\E[4l, rmir=\\E[4l, use=vt100", "smir", "after smir"},
    {"cup=\\E[%p1%d;%p2%dH, use=vt100", "cup", "after cup"},

    {"kf1=^A@, kf2=^A@", "kf2", "same string as kf1"},
    {"kcub1=\\E[D, use=old", "kcub1", "another mode"},
    {"kLFT5=\\E[1;5C, use=x", "kLFT5", "string of kcuf1"},
};

static const struct plant warnings[] = {
    {"claer=^L, clear@", "claer", "did you mean clear"},
    {"flash=\\Eb\\Ed$<100/>", "flash", "at one end"},
    {"flash=\\E[?5h\\E[?5l, use=x", "flash", "no delay"},
    {"xon, flash=\\Eb$<100>\\Ed", "flash", "leave it out"},
    {"if=/no/such/tabset", "if", "this system lacks"},
    {"flash=^G, use=x", "flash", "the bell rings"},

    {"cup=\\E[%p1%i%p1%d;%p2%dH, use=x", "cup", "leaves a value"},
    {"hpa=\\EH%p1%+%c", "hpa", "empty stack"},
    {"cub=\\E[%dD, use=x", "cub", "as in termcap"},
    {"Sync=\\E[?2026%?%p1%{1}%-%tl%eh, use=x", "Sync", "no closing"},
    {"Setulc=\\E[58:2::%p1%{65536}%/%d:%p1%{256}%/%{255}%&%d:%p1%{255}%&%d%;m, use=x", "Setulc",
     "out of place"},
    {"home=\\E%%", "home", "as it stands"},
    {"hs, tsl=\\Ef, fsl=\\r", "tsl", "the column"},
    {"smglp=\\El%p1%c, mgc=\\Em", "smglp", "both margins"},
    {"rs2=\\E[1;3;4;5;6l, use=x", "rs2", "without their ?"},
    {"is2=\\E[>\\E[m, use=x", "is2", "no final character"},

    {"rmir=\\Er", "rmir", "nothing to undo"},
    {"Cr@, use=x", "Cs", "cannot undo"},
    {"csr=\\Er%p1%c%p2%c", "csr", "no sc"},
    {"il=\\EI%p1%c", "il", "no il1"},
    {"rin@, use=x", "indn", "no rin"},
    {"u6@, use=x", "u7", "no u6"},
    {"sgr@, use=x", "sgr0", "no sgr"},
    {"smir=\\Eq, rmir=\\Eq", "rmir", "same string as smir"},

    {"bold@, use=styled", "sgr", "has no bold"},
    {"bold=\\E7, use=styled", "sgr", "what bold does"},
    {"sgr0=\\EZ, use=styled", "sgr0", "with no attributes"},
    {"sgr0=, use=styled", "sgr0", "is empty"},
    {"smso=\\E4, smul=\\E8, rmso=\\E0, rmul=\\E0, sgr0=\\E0\\E(", "rmso", "every attribute"},
    {"rmul=\\E[m, use=x", "rmul", "every attribute"},
    {"enacs=\\E(B\\E)0, use=x", "enacs", "does not use"},
    {"smacs=^N, rmacs=^O", "smacs", "no enacs"},
    {"smso=\\E[1;7m, rmso=\\E[22;27m, use=x", "sgr", "what smso does"},
    {"bold=\\EG\\E1$<2>, use=styled", "sgr", "no delay"},
    {"smacs=\\EF, rmacs=\\EG, acsc=", "acsc", "is empty"},
    {"csr=\\E[%i%p1%d;%p2%dr, use=old", "acsc", "drawn in ASCII"},
    {"sgr0=\\E(B\\E[m^O, use=x", "sgr0", "with no attributes"},
    {"acsc=Ix", "acsc", "lantern"},
    {"smacs=^N, rmacs=^O, sgr0=\\EG", "sgr0", "only rmacs ends it"},
    {"acsc=aa", "acsc", "none of the lines"},
    {"acsc=qqxx", "acsc", "boxes mix"},
    {"acsc=aaab", "acsc", "two different pairs"},

    {"ccc@, use=x", "initc", "no ccc"},
    {"pairs#4, use=colored", "pairs", "too few"},
    {"pairs#256, use=colored", "pairs", "more than"},
    {"op@, use=colored", "colors", "neither op nor oc"},
    {"pairs#64", "pairs", "no colors"},
    {"setaf=\\Ef%p1%{4}%m%d, use=colored", "setaf", "colours 0 and 4"},
    {"setaf=\\E[1;3%p1%dm, use=old", "setaf", "sets bold"},
    {"op=\\E[37;40m, use=old", "op", "fixed colours"},

    {"am@, is2=\\E[?7h, use=x", "is2", "lacks am"},
    {"smkx=\\E[?1h\\E=\\E[?99h, use=x", "rmkx", "mode ?99"},
    {"rs2=\\E7\\E[r\\E[m\\E8, use=x", "rs2", "which restores them"},
    {"xm=\\E[M%p1%c, use=x", "xm", "start with kmous"},
    {"Se=\\E[2 q, use=x", "Se", "forces a block"},
    {"cvvis=\\E1, cnorm=\\E1", "cvvis", "same as cnorm"},
    {"RV=\\E[>c, rv=\\E[>1;[0-9]+;0c, use=x", "rv", "regular expression"},

    {"cup@, cuu1@", "cup", "every row"},
    {"hc", "cup", "no screen"},
    {"cuu=\\EA%p1%c", "cud", "no cud"},
    {"cub=\\E[%p1%dZ, use=old", "cub", "suggest D"},
    {"dch=\\E[%p1%dX, use=old", "dch", "different control functions"},
    {"ich1=\\E[@, use=x", "ich1", "insert twice"},
    {"ich=\\EQ%p1%c", "ich", "neither ich1 nor smir"},
    {"il@, use=x", "il1", "many times over"},
    {"it#0", "it", "is 0"},
    {"hs", "hs", "no tsl"},
    {"u6@, u7@, use=x", "u7", "nor NQ"},
    {"u8@, u9@, use=x", "u9", "nor NQ"},

    {"kf1=^A@, khome=^A@", "khome", "same string as kf1"},
    {"kf1=^A, kf2=^AA", "kf1", "start of kf2"},
    {"kf1=~a", "kf1", "a user also types"},
    {"kLFT2=\\E[1;2D, kLFT@, use=x", "kLFT2", "no program looks"},
    {"kLFT5=\\E[1;9D, use=x", "kLFT5", "its string has 9"},
    {"kf18=\\E[17;9~, use=x", "kf18", "breaks the pattern"},
    {"ka1=\\EOw", "ka1", "not all of"},
    {"ka1=\\EOy, ka3=\\EOw, kb2=\\EOu, kc1=\\EOq, kc3=\\EOs", "ka1", "keypad's order"},
    {"khome=\\E[H, use=x", "khome", "wrong for most terminals"},
    {"kf1=^A@, kf2=^AX, kf3=^AB", "kf2", "suggests ^AA"},
    {"kf1=^A@, kf3=^AB", "kf2", "missing from the series"},
    {"kf1=\\E[9z, kf2=\\E[10, kf3=\\E[11z", "kf2", "another form"},
    {"kf0=^A@, kf1=^AA", "kf0", "starts at kf0"},
    {"kcuu1=\\233A, kcuf1@, kcud1@, kcub1@, kf1=\\EOP, use=old", "kf1", "7-bit control"},
    {"kend=^E, kslt=^E", "kslt", "same string as kend"},
    {"kpp=^P", "kpp", "no knp"},

    {"cvvis=\\E3", "cnorm", "lacks cnorm"},
    {"el=\\EY", "ed", "same string as el"},
    {"home=20^^", "home", "as a delay does in termcap"},
    {"home=EH", "home", "where \\E may be meant"},
    {"home=\\^H", "home", "a control character may be meant"},
    {"home=^^$<2>$<80>", "home", "two delays"},
    {"home=^^$<2>\\s", "home", "stray blanks"},
    {"mc5p=\\EH%p1%d%p1{32}%d", "mc5p", "lost a %"},
    {"mc5p=\\EH%p1%i%d", "mc5p", "too late"},

    {"acsc=jjkkllmmnnqqttuuvvwwxx}c", "acsc", "VT100's character set, except for \"}\""},
    {"acsc=_x", "acsc", "names no glyph"},
    {"smacs=\\E[11m, rmacs=\\E[10m, acsc=jjkkllmmnnqq, use=old", "acsc", "selects a PC's font"},
    {"smacs=\\E(0, rmacs=\\E(B, acsc=j\\331k\\277l\\332m\\300n\\305q\\304, use=old", "acsc",
     "selects the VT100's"},
    {"setf=\\Ef%p1%{2}%&%p1%{1}%&%{4}%*%|%p1%{4}%/%|%d%?%p1%{7}%=%tx%;, setb=\\EB%p1%d, "
     "use=colored",
     "setf", "not on its colour 7"},
    {"pairs#8, use=old", "pairs", "can make 64"},

    {"mc4=\\E[5i, mc5=\\E[4i, use=x", "mc5", "use for mc4"},
    {"kpp=\\E[6~, knp=\\E[5~, use=x", "kpp", "use for knp"},
    {"dch1=\\ER", "dch1", "ADM-3A and its like use for dl1"},
    {"cup=\\EY%p1%' '%+%c%p2%' '%+%c, el=\\EJ", "el", "VT52 and its like use for ed"},
    {"cup=\\E&a%p1%dc%p2%dY", "cup", "in another way"},

    {"is2=\\E[?7h, use=old", "smam", "is2 uses that function"},
    {"bel@", "bel", "no sound"},
    {"u8=\\E[?62;1c, ech@, use=x", "ech", "what a VT220 does"},
    {"ul, use=x", "ul", "drawn over the old one"},
    {"rs1@, rs2=\\E[m, use=x", "rs2", "do not undo all"},

    {"el=\\E[k, use=old", "el", "one character from the usual"},
    {"ed=\\E[2J, use=old", "ed", "wrong for most terminals"},
    {"smir=\\E[4l, rmir=\\E[4h, use=vt100", "smir", "wrong for most terminals"},
    {"cup=\\E[%p1%d;%p2%dH, use=ansi+erase", "cup", "wrong for most terminals"},
    {"op=\\E[37;40m, smcup=\\E[?1049h, rmcup=\\E[?1049l, use=ansi+cup", "op",
     "wrong for most terminals"},
    {"kf1=\\E[M, kcuu1=\\E[A, kcud1=\\E[B, kcuf1=\\E[C, kcub1=\\E[D, use=x", "kcuu1",
     "wrong for most terminals"},
};

static const char *report;

static void add_entries(GString *source, const char *prefix, const struct plant *plants,
                        size_t count)
{
    for (size_t i = 0; i < count; i++)
        g_string_append_printf(source, "%s%zu|one slip,\n\t%s,%s\n", prefix, i, plants[i].fields,
                               strstr(plants[i].fields, "use=") ? "" : " use=plain,");
}

static int verify_all(void **state)
{
    (void)state;
    g_autoptr(GString) source = g_string_new(bases);
    add_entries(source, "fault", faults, G_N_ELEMENTS(faults));
    add_entries(source, "warning", warnings, G_N_ELEMENTS(warnings));
    g_string_append(source, "x-256color|the wrong use= first,\n\tuse=xterm, use=xterm-256color,\n"
                            "vt52|itself,\n\tuse=vt52,\n"
                            "x-tall|with 42 lines,\n\tuse=plain,\n"
                            "x-w|a narrow one,\n\tuse=plain,\n"
                            "x-nam|one that wraps,\n\tam, use=plain,\n"
                            "x+half|a fragment,\n\tsmir=\\E[4h, ccc,\n");
    const struct run run = run_vtproof(NULL, "terminfo", "--format", "json",
                                       scratch_file(scratch_dir(), "rules.ti", source->str));
    report = run.out;
    return run.status != 1;
}

static void each_fault_fails_its_capability_alone(void **state)
{
    (void)state;
    int wrong = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
        const json_t *entry = report_entry(report, text_format("fault%zu", i));
        const char *account = account_of(entry, faults[i].blamed);
        if (strcmp(failures_of(entry), faults[i].blamed) != 0 ||
            !strstr(account, faults[i].words)) {
            print_error("%s: blamed \"%s\"; %.400s\n", faults[i].fields, failures_of(entry),
                        account);
            wrong++;
        }
    }
    assert_int_equal(wrong, 0);
}

static void each_slip_draws_its_warning_and_fails_nothing(void **state)
{
    (void)state;
    int wrong = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(warnings); i++) {
        const json_t *entry = report_entry(report, text_format("warning%zu", i));
        const char *text = warnings_of(entry, warnings[i].blamed);
        if (*failures_of(entry) || !strstr(text, warnings[i].words)) {
            print_error("%s: blamed \"%s\"; %s\n", warnings[i].fields, failures_of(entry), text);
            wrong++;
        }
    }
    assert_int_equal(wrong, 0);
}

static void the_bases_draw_nothing(void **state)
{
    (void)state;
    static const char *const names[] = {"plain", "colored", "styled", "x", "old", "x+half"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        assert_string_equal(failures_of(report_entry(report, names[i])), "");
        assert_string_equal(warnings_of(report_entry(report, names[i]), NULL), "");
    }
}

static void a_name_is_held_to_its_promise(void **state)
{
    (void)state;
    assert_contains(warnings_of(report_entry(report, "x-256color"), "colors"), "colors#256");
    assert_contains(warnings_of(report_entry(report, "x-tall"), "lines"), "says 42 lines");
    assert_contains(warnings_of(report_entry(report, "x-w"), "cols"), "wide");
    assert_contains(warnings_of(report_entry(report, "x-nam"), "am"), "should not have am");
}

static void an_entry_that_uses_itself_draws_a_warning(void **state)
{
    (void)state;
    assert_contains(warnings_of(report_entry(report, "vt52"), "use"), "names the entry itself");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_fault_fails_its_capability_alone),
        cmocka_unit_test(each_slip_draws_its_warning_and_fails_nothing),
        cmocka_unit_test(the_bases_draw_nothing),
        cmocka_unit_test(an_entry_that_uses_itself_draws_a_warning),
        cmocka_unit_test(a_name_is_held_to_its_promise),
    };
    return cmocka_run_group_tests(tests, verify_all, NULL);
}
