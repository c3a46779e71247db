/* What an entry lacks, though its other capabilities show that the terminal has it. */
#include "probe/escapes.h"
#include "probe/rules/review.h"

#include <string.h>

#define CSI "(\033\\[|\233)"

/* If one of the entry's set-up or clearing strings matches, the terminal has the capability. */
static const char *const used[][2] = {
    {"smam", CSI "\\?(\\d+;)*7(;\\d+)*[hl]"},
    {"civis", CSI "\\?(\\d+;)*25(;\\d+)*[hl]"},
    {"smir", CSI "(\\d+;)*4(;\\d+)*l"},
    {"sc", "\0337.*\0338"},
    {"csr", CSI "(\\d+;\\d+)?r"},
    {"smacs", "\033\\)0"},
    {"home", CSI "(1;1)?H"},
    {"ed", CSI "0?J"},
    {"tbc", CSI "3g"},
    {"AX", CSI "(39;49|49;39)m"},
};

static void check_used(struct vtp_review *review, const struct vtp_capability *capability)
{
    for (size_t i = 0; i < G_N_ELEMENTS(used) && capability->string; i++) {
        const char *name = used[i][0];
        if (!vtp_caps_find(review->caps, name) && !vtp_review_has_warning(review, name) &&
            vtp_escapes_match(used[i][1], capability->string))
            vtp_review_warn(review, name, "the entry has no %s, though %s uses that function", name,
                            capability->name);
    }
}

/* Hardly a screen is without these, and programs do not get them from anything else. */
static void check_basics(struct vtp_review *review,
                         const struct vtp_capability *capability G_GNUC_UNUSED)
{
    static const char *const basics[][2] = {
        {"clear", "many programs refuse to start"}, {"el", "a line is erased with blanks"},
        {"cr", "programs have to guess at it"},     {"ind", "programs cannot count on scrolling"},
        {"bel", "beep() makes no sound"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(basics); i++) {
        if (!vtp_caps_find(review->caps, basics[i][0]))
            vtp_review_warn(review, basics[i][0], "the entry has cup but no %s, so %s",
                            basics[i][0], basics[i][1]);
    }
}

/* Each of DEC's terminals does all that the one before it did. */
static void check_generation(struct vtp_review *review, const struct vtp_capability *capability)
{
    static const struct {
        const char *name;
        const char *answer; /* to DA, as u8 has it */
        const char *brought;
    } generations[] = {
        {"VT100", "\\?(1;|6|12;)",
         "csr ri el1 cuu cud cuf cub hts tbc sc smam smacs bold rev smul"},
        {"VT102", "\\?6", "il1 dl1 dch1 smir"},
        {"VT220", "\\?6[2-5]", "il dl dch ich ech civis"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(generations) && capability->string; i++) {
        if (!vtp_escapes_match(generations[i].answer, capability->string))
            continue;
        g_auto(GStrv) names = g_strsplit(generations[i].brought, " ", -1);
        for (char **name = names; *name; name++) {
            if (!vtp_caps_find(review->caps, *name) && !vtp_review_has_warning(review, *name))
                vtp_review_warn(review, *name,
                                "the entry has no %s, though by its u8 the terminal does what a "
                                "%s does",
                                *name, generations[i].name);
        }
    }
}

/* These flags describe printers and the first screens, which had no attributes. */
static void check_overstriking(struct vtp_review *review, const struct vtp_capability *capability)
{
    if (vtp_caps_passed(review->caps, "smul") && vtp_caps_passed(review->caps, "cup") &&
        !vtp_caps_passed(review->caps, capability->name))
        vtp_review_warn(review, capability->name,
                        "%s says that a character is drawn over the old one, which a screen with "
                        "SGR hardly does; smul is what underlines",
                        capability->name);
}

const struct vtp_entry_rule vtp_rules_implied[] = {
    VTP_RULE(check_used, .names = "is1 is2 is3 rs1 rs2 rs3 smcup rmcup clear op",
             .scope = VTP_RULE_ANSI | VTP_RULE_WHOLE),
    VTP_RULE(check_basics, .names = "cup", .scope = VTP_RULE_WHOLE),
    VTP_RULE(check_generation, .names = "u8", .scope = VTP_RULE_ANSI | VTP_RULE_WHOLE),
    VTP_RULE(check_overstriking, .names = "ul os", .scope = VTP_RULE_ANSI),
    {0},
};
