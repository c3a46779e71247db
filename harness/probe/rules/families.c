/*
 * Terminals come in families that share their strings. A capability is suspect if it has the string
 * that its family uses for another job.
 */
#include "probe/escapes.h"
#include "probe/rules/review.h"

#include <string.h>

/* The strings are regular expressions, of what is sent for the parameters 2 and 3. */
struct job {
    const char *names; /* between blanks; the first is the usual one */
    const char *string;
};

#define CSI "^(\033\\[|\233)"

/* The probes try the other strings of ECMA-48. The keys are those of the VT220 and xterm. */
static const struct job ecma48[] = {
    {" mc0 ", CSI "0?i$"},
    {" mc4 ", CSI "\\??4i$"},
    {" mc5 ", CSI "\\??5i$"},
    {" u7 ", CSI "6n$"},
    {" u9 ", CSI "(0?c|5n)$"},
    {" u8 ", CSI "(\\?.*c|0n)$"},
    {0},
};

static const struct job vt220_keys[] = {
    {" khome kfnd ", CSI "1~$"},
    {" kich1 ", CSI "2~$"},
    {" kdch1 ", CSI "3~$"},
    {" kend kslt kll ", CSI "4~$"},
    {" kpp ", CSI "5~$"},
    {" knp ", CSI "6~$"},
    {" khome ", "^\033[[O]H$"},
    {" kend kll ", "^\033[[O]F$"},
    {" kri kUP ", CSI "(1;2A|a)$"},
    {" kind kDN ", CSI "(1;2B|b)$"},
    {" kRIT ", CSI "(1;2C|c)$"},
    {" kLFT ", CSI "(1;2D|d)$"},
    {0},
};

/* IBM's terminals erase the line with \EI. */
static const struct job vt52[] = {
    {" cuu1 kcuu1 ", "^\033A$"}, {" cud1 kcud1 ", "^\033B$"}, {" cuf1 kcuf1 ", "^\033C$"},
    {" cub1 kcub1 ", "^\033D$"}, {" home khome ", "^\033H$"}, {" ri kri el kel ", "^\033I$"},
    {" ed ked ", "^\033J$"},     {" el kel ", "^\033K$"},     {0},
};

/* The ADM-3A, and the terminals of TeleVideo and Wyse that extend it. */
static const struct job adm[] = {
    {" cuu1 kcuu1 ", "^\v$"},    {" cuf1 kcuf1 ", "^\f$"},    {" cub1 kcub1 ", "^\b$"},
    {" home khome ", "^\036$"},  {" el kel ", "^\033[Tt]$"},  {" ed ked ", "^\033[Yy]$"},
    {" il1 kil1 ", "^\033E$"},   {" dl1 kdl1 ", "^\033R$"},   {" ich1 kich1 ", "^\033Q$"},
    {" dch1 kdch1 ", "^\033W$"}, {" smir kich1 ", "^\033q$"}, {" rmir krmir ", "^\033r$"},
    {" cbt kcbt ", "^\033I$"},   {" hts khts ", "^\0331$"},   {0},
};

static const struct job hp[] = {
    {" cuu1 kcuu1 ", "^\033A$"}, {" cud1 kcud1 ", "^\033B$"},  {" cuf1 kcuf1 ", "^\033C$"},
    {" cub1 kcub1 ", "^\033D$"}, {" ed ked kclr ", "^\033J$"}, {" el kel ", "^\033K$"},
    {" il1 kil1 ", "^\033L$"},   {" dl1 kdl1 ", "^\033M$"},    {" dch1 kdch1 ", "^\033P$"},
    {" smir kich1 ", "^\033Q$"}, {" rmir krmir ", "^\033R$"},  {" knp ", "^\033U$"},
    {" kpp ", "^\033V$"},        {" hts khts ", "^\0331$"},    {" tbc ktbc ", "^\0333$"},
    {" hpa ", "^\033&a2[CX]$"},  {" vpa ", "^\033&a2[RY]$"},   {0},
};

/* An entry is of a family if its `mark` matches. */
static const struct family {
    const char *name;
    const char *mark;
    const char *pattern;
    const char *cup; /* what cup sends for row 2 and column 3; NULL if the probes judge that */
    const struct job *jobs;
} families[] = {
    {"ECMA-48 terminals", "cup", CSI, NULL, ecma48},
    {"the VT220 and xterm", "kf6", CSI "17~", NULL, vt220_keys},
    {"the VT52 and its like", "cup", "^\033Y", "^\033Y\"#", vt52},
    {"the ADM-3A and its like", "cup", "^\033=", "^\033=\"#", adm},
    {"HP's terminals", "cup", "^\033&a", "^\033&a(0*2[ry]0*3[CX]|0*3[cx]0*2[RY])", hp},
};

static const int place[VTP_CAPS_PARAMS] = {2, 3};

static bool has_job(const struct job *job, const char *name)
{
    const size_t length = strlen(name);
    for (const char *at = job->names; (at = strstr(at + 1, name));) {
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    }
    return false;
}

static void check_job(struct vtp_review *review, const struct family *family, const char *name)
{
    const struct job *own = family->jobs;
    while (own->names && !has_job(own, name))
        own++;
    g_autofree char *bytes =
        own->names && !vtp_caps_passed(review->caps, name)
            ? (*name == 'k' || *name == 'u' ? g_strdup(vtp_caps_string(review->caps, name))
                                            : vtp_review_bytes(review, name, place))
            : NULL;
    for (const struct job *job = family->jobs; bytes && job->names; job++) {
        if (!has_job(job, name) && vtp_escapes_match(job->string, bytes))
            vtp_review_warn(review, name, "%s has the string that %s use for %.*s", name,
                            family->name, (int)strcspn(job->names + 1, " "), job->names + 1);
    }
}

static void check_families(struct vtp_review *review,
                           const struct vtp_capability *capability G_GNUC_UNUSED)
{
    const GArray *list = review->caps->list;
    g_autofree char *cup = vtp_review_bytes(review, "cup", place);
    for (const struct family *family = families; family < families + G_N_ELEMENTS(families);
         family++) {
        const char *mark = vtp_caps_string(review->caps, family->mark);
        if (!mark || !vtp_escapes_match(family->pattern, mark))
            continue;
        if (cup && family->cup && !vtp_escapes_match(family->cup, cup))
            vtp_review_warn(review, "cup",
                            "cup starts as for %s, but gives the row and the column in another way",
                            family->name);
        for (guint i = 0; i < list->len; i++)
            check_job(review, family, g_array_index(list, struct vtp_capability, i).name);
    }
}

const struct vtp_entry_rule vtp_rules_families[] = {
    VTP_RULE(check_families, .subject = VTP_RULE_ENTRY),
    {0},
};
