/* Capabilities that need another, and opposites that must differ. */
#include "probe/escapes.h"
#include "probe/rules/review.h"
#include "probe/table.h"

#include <string.h>

/* An entry that has the first of a pair is at fault if it lacks the second. */
static const char *const needs[][2] = {
    {"smir", "rmir"},    {"smcup", "rmcup"}, {"smacs", "rmacs"},     {"smkx", "rmkx"},
    {"civis", "cnorm"},  {"sc", "rc"},       {"rc", "sc"},           {"rmam", "smam"},
    {"tsl", "fsl"},      {"TS", "fsl"},      {"smdc", "rmdc"},       {"smso", "rmso"},
    {"smul", "rmul"},    {"sitm", "ritm"},   {"ritm", "sitm"},       {"mc5", "mc4"},
    {"smpch", "rmpch"},  {"smsc", "rmsc"},   {"swidm", "rwidm"},     {"slm", "rlm"},
    {"smicm", "rmicm"},  {"sshm", "rshm"},   {"ssubm", "rsubm"},     {"ssupm", "rsupm"},
    {"sum", "rum"},      {"scsd", "rcsd"},   {"BE", "BD"},           {"BD", "BE"},
    {"PS", "PE"},        {"PE", "PS"},       {"fe", "fd"},           {"fd", "fe"},
    {"kxIN", "kxOUT"},   {"kxOUT", "kxIN"},  {"smxx", "rmxx"},       {"rmxx", "smxx"},
    {"Smol", "Rmol"},    {"Rmol", "Smol"},   {"setrgbf", "setrgbb"}, {"setrgbb", "setrgbf"},
    {"setaf", "colors"}, {"setaf", "pairs"}, {"setaf", "setab"},     {"setab", "setaf"},
    {"setf", "setb"},    {"setb", "setf"},   {"initp", "scp"},       {"blink", "sgr0"},
    {"bold", "sgr0"},    {"dim", "sgr0"},    {"invis", "sgr0"},      {"prot", "sgr0"},
    {"rev", "sgr0"},
};

static const char of_no_use[] = "so it has nothing to undo";
static const char no_way_back[] = "so a program cannot undo it";
static const char single_form[] = "which is the only form that some programs use";
static const char slower[] = "so one direction is slower, or missing";
static const char has_both[] = "though most keyboards have both";
static const char standard_name[] = "which is the name that curses reads that key by";
static const char no_report[] = "so a mode and its reports cannot be matched";
static const char no_answer[] = "so a query and its answer cannot be matched";

/* An entry that has the first and lacks the second still works, at this cost. */
static const char *const wants[][3] = {
    {"rmir", "smir", of_no_use},
    {"rmcup", "smcup", of_no_use},
    {"rmacs", "smacs", of_no_use},
    {"rmkx", "smkx", of_no_use},
    {"rmdc", "smdc", of_no_use},
    {"rmso", "smso", of_no_use},
    {"rmul", "smul", of_no_use},
    {"rmpch", "smpch", of_no_use},
    {"rmsc", "smsc", of_no_use},
    {"rwidm", "swidm", of_no_use},
    {"rlm", "slm", of_no_use},
    {"rmicm", "smicm", of_no_use},
    {"rshm", "sshm", of_no_use},
    {"rsubm", "ssubm", of_no_use},
    {"rsupm", "ssupm", of_no_use},
    {"rum", "sum", of_no_use},
    {"mc4", "mc5", of_no_use},
    {"rmclk", "dclk", of_no_use},
    {"Se", "Ss", of_no_use},
    {"Cr", "Cs", of_no_use},
    {"Ss", "Se", no_way_back},
    {"Cs", "Cr", no_way_back},
    {"smam", "rmam", no_way_back},
    {"smm", "rmm", no_way_back},
    {"rmm", "smm", no_way_back},
    {"smxon", "rmxon", no_way_back},
    {"rmxon", "smxon", no_way_back},
    {"rmln", "smln", no_way_back},
    {"dclk", "rmclk", no_way_back},
    {"tbc", "hts", no_way_back},
    {"smglr", "mgc", no_way_back},
    {"smglp", "mgc", no_way_back},
    {"fsl", "tsl", "so programs that know only tsl cannot use the status line"},
    {"tsl", "hs", "so programs will not use the status line"},
    {"enacs", "smacs", "so it prepares for nothing"},
    {"smacs", "acsc", "so no glyph is drawn with it"},
    {"csr", "sc", "so the cursor is lost with each change of region"},
    {"sgr0", "sgr", "so attributes are set one at a time"},
    {"scp", "initp", "so its pairs cannot be defined"},
    {"XM", "kmous", "so ncurses does not recognise the mouse's reports"},
    {"kich1", "kdch1", has_both},
    {"il", "il1", single_form},
    {"dl", "dl1", single_form},
    {"dch", "dch1", single_form},
    {"cuu", "cuu1", single_form},
    {"cud", "cud1", single_form},
    {"cub", "cub1", single_form},
    {"cuf", "cuf1", single_form},
    {"mcuu", "mcuu1", single_form},
    {"mcud", "mcud1", single_form},
    {"mcub", "mcub1", single_form},
    {"mcuf", "mcuf1", single_form},
    {"il", "dl", slower},
    {"indn", "rin", slower},
    {"rin", "indn", slower},
    {"ich", "dch", slower},
    {"dch", "ich", slower},
    {"u6", "u7", no_answer},
    {"u7", "u6", no_answer},
    {"u8", "u9", no_answer},
    {"u9", "u8", no_answer},
    {"RV", "rv", no_answer},
    {"rv", "RV", no_answer},
    {"XR", "xr", no_answer},
    {"xr", "XR", no_answer},
    {"dl", "il", slower},
    {"il1", "dl1", slower},
    {"dl1", "il1", slower},
    {"hpa", "vpa", slower},
    {"vpa", "hpa", slower},
    {"cbt", "ht", slower},
    {"csr", "ri", "so its region scrolls only one way"},
    {"rin", "ri", single_form},
    {"indn", "ind", single_form},
    {"hts", "tbc", no_way_back},
    {"smln", "rmln", no_way_back},
    {"hs", "dsl", no_way_back},
    {"smir", "dch1", "though a terminal that inserts characters can most often delete them"},
    {"op", "colors", of_no_use},
    {"kcuu1", "kcud1", has_both},
    {"kcuu1", "kcub1", has_both},
    {"kcuf1", "kcub1", has_both},
    {"kcuf1", "kcuu1", has_both},
    {"kcuu1", "kcuf1", has_both},
    {"kpp", "knp", has_both},
    {"knp", "kpp", has_both},
    {"kend", "khome", has_both},
    {"kind", "kri", has_both},
    {"kri", "kind", has_both},
    {"kLFT", "kRIT", has_both},
    {"kRIT", "kLFT", has_both},
    {"kUP", "kDN", has_both},
    {"kDN", "kUP", has_both},
    {"kPRV", "kNXT", has_both},
    {"kNXT", "kPRV", has_both},
    {"kf2", "kf1", has_both},
    {"kUP", "kri", standard_name},
    {"kDN", "kind", standard_name},
    {"BE", "PS", no_report},
    {"PS", "BE", no_report},
    {"fe", "kxIN", no_report},
    {"kxIN", "fe", no_report},
};

/* A few old terminals toggle a mode with one string, but no ECMA-48 control function does. */
static const char *const opposites[][2] = {
    {"smir", "rmir"},   {"smso", "rmso"},   {"smul", "rmul"}, {"sitm", "ritm"},
    {"smacs", "rmacs"}, {"smam", "rmam"},   {"smm", "rmm"},   {"civis", "cnorm"},
    {"civis", "cvvis"}, {"sc", "rc"},       {"mc5", "mc4"},   {"smxx", "rmxx"},
    {"BE", "BD"},       {"fe", "fd"},       {"PS", "PE"},     {"il1", "dl1"},
    {"il", "dl"},       {"ich1", "dch1"},   {"ich", "dch"},   {"ind", "ri"},
    {"indn", "rin"},    {"el", "el1"},      {"hpa", "vpa"},   {"ht", "cbt"},
    {"hts", "tbc"},     {"cuu1", "cud1"},   {"cuu1", "cub1"}, {"cuu1", "cuf1"},
    {"cud1", "cub1"},   {"cud1", "cuf1"},   {"cub1", "cuf1"}, {"cuu", "cud"},
    {"cuu", "cub"},     {"cuu", "cuf"},     {"cud", "cub"},   {"cud", "cuf"},
    {"cub", "cuf"},     {"setaf", "setab"}, {"setf", "setb"}, {"setrgbf", "setrgbb"},
    {"smxon", "rmxon"}, {"smln", "rmln"},
};

/* An empty string, or a colour string without a parameter, does nothing and needs no partner. */
static bool has_without(const struct vtp_review *review, const char *has, const char *lacks)
{
    const char *string = vtp_caps_string(review->caps, has);
    const bool does_nothing =
        string && (!*string || (g_str_has_prefix(has, "set") && !strchr(string, '%')));
    return vtp_caps_find(review->caps, has) && !does_nothing &&
           !vtp_caps_failed(review->caps, has) && !vtp_caps_find(review->caps, lacks);
}

static void check_needs(struct vtp_review *review,
                        const struct vtp_capability *capability G_GNUC_UNUSED)
{
    for (size_t i = 0; i < G_N_ELEMENTS(needs); i++) {
        if (has_without(review, needs[i][0], needs[i][1]))
            vtp_review_fail(review, needs[i][1], "the entry has %s, but lacks %s to go with it",
                            needs[i][0], needs[i][1]);
    }
}

static void check_wants(struct vtp_review *review,
                        const struct vtp_capability *capability G_GNUC_UNUSED)
{
    for (size_t i = 0; i < G_N_ELEMENTS(wants); i++) {
        if (has_without(review, wants[i][0], wants[i][1]) &&
            !vtp_caps_failed(review->caps, wants[i][1]))
            vtp_review_warn(review, wants[i][0], "the entry has %s but no %s, %s", wants[i][0],
                            wants[i][1], wants[i][2]);
    }
}

static bool looks_right(const struct vtp_review *review, const char *name, const char *string)
{
    const struct vtp_probe *probe = vtp_probe_find(name);
    g_autofree char *notation = vtp_escapes_notation(string, strlen(string));
    return vtp_caps_passed(review->caps, name) || (probe && g_strcmp0(probe->usual, notation) == 0);
}

static void check_opposites(struct vtp_review *review,
                            const struct vtp_capability *capability G_GNUC_UNUSED)
{
    for (size_t i = 0; i < G_N_ELEMENTS(opposites); i++) {
        const char *const *pair = opposites[i];
        const char *string = vtp_caps_string(review->caps, pair[0]);
        if (!string || !*string || vtp_caps_failed(review->caps, pair[0]) ||
            vtp_caps_failed(review->caps, pair[1]) ||
            g_strcmp0(string, vtp_caps_string(review->caps, pair[1])) != 0)
            continue;
        const size_t blamed = !looks_right(review, pair[1], string);
        vtp_review_report(review, g_str_has_prefix(string, "\033["), pair[blamed],
                          "%s is the same string as %s, which has another job", pair[blamed],
                          pair[!blamed]);
    }
}

/* On many old terminals cvvis only prepares for vi, and what it sets need not be undone. */
static void check_cursor_restored(struct vtp_review *review,
                                  const struct vtp_capability *capability)
{
    if (has_without(review, "cvvis", "cnorm"))
        vtp_review_report(review,
                          review->caps->modern ||
                              (capability->string &&
                               vtp_escapes_match("\\?(\\d+;)*(12|25)[;h]| q", capability->string)),
                          "cnorm", "the entry has cvvis, but lacks cnorm to go with it");
}

/* No terminal does two of these with one string. */
static void check_distinct(struct vtp_review *review,
                           const struct vtp_capability *capability G_GNUC_UNUSED)
{
    static const char *const names[] = {
        "cr",  "cub1",  "cuf1", "cuu1", "home", "ll",    "ht",  "cbt", "el",
        "el1", "ed",    "il1",  "dl1",  "dch1", "hts",   "tbc", "sc",  "rc",
        "bel", "civis", "smir", "smso", "sgr0", "smacs", "mc0", "mc5",
    };
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        char *bytes = vtp_review_bytes(review, names[i], NULL);
        const char *other = bytes && *bytes ? g_hash_table_lookup(seen, bytes) : NULL;
        if (other) {
            const bool blames_other = looks_right(review, names[i], bytes);
            vtp_review_warn(review, blames_other ? other : names[i],
                            "%s is the same string as %s, which has another job",
                            blames_other ? other : names[i], blames_other ? names[i] : other);
        }
        if (bytes)
            g_hash_table_insert(seen, bytes, (char *)names[i]);
    }
}

const struct vtp_entry_rule vtp_rules_pairs[] = {
    VTP_RULE(check_needs, .subject = VTP_RULE_ENTRY, .scope = VTP_RULE_WHOLE),
    VTP_RULE(check_wants, .subject = VTP_RULE_ENTRY, .scope = VTP_RULE_WHOLE),
    VTP_RULE(check_opposites, .subject = VTP_RULE_ENTRY),
    VTP_RULE(check_cursor_restored, .names = "cvvis", .scope = VTP_RULE_WHOLE),
    VTP_RULE(check_distinct, .subject = VTP_RULE_ENTRY),
    {0},
};
