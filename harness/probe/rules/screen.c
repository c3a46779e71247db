/* Moving and editing, the screen's size, and what an entry's name promises. */
#include "probe/escapes.h"
#include "probe/rules/review.h"

#include <string.h>

static int count_present(const struct vtp_review *review, const char *const *names)
{
    int count = 0;
    for (; *names; names++)
        count += vtp_caps_find(review->caps, *names) != NULL;
    return count;
}

#define COUNT(review, ...) count_present((review), (const char *const[]){__VA_ARGS__, NULL})

static void check_addressing(struct vtp_review *review,
                             const struct vtp_capability *capability G_GNUC_UNUSED)
{
    if (COUNT(review, "hc", "gn", "cup", "mrcup") > 0)
        return;
    const int corners = COUNT(review, "home", "ll");
    const bool rows = COUNT(review, "vpa") || corners + COUNT(review, "cuu1", "cud1") >= 2;
    const bool cols = COUNT(review, "hpa") || corners + COUNT(review, "cub1", "cuf1") >= 2;
    if (!rows || !cols)
        vtp_review_warn(review, "cup", "the entry has no cup, and no other way to reach every %s",
                        rows   ? "column"
                        : cols ? "row"
                               : "cell");
}

static void check_not_paper(struct vtp_review *review, const struct vtp_capability *capability)
{
    const char *flag = COUNT(review, "hc") ? "hc" : COUNT(review, "gn") ? "gn" : NULL;
    if (flag)
        vtp_review_warn(review, capability->name,
                        "the entry has %s, but its %s tells curses that there is no screen",
                        capability->name, flag);
}

/* The first letter of a control sequence that is all of the string, or 0. */
static char final_of(const char *bytes)
{
    const bool single = bytes && vtp_escapes_match("^(\033\\[|\233)\\d*[@-~]$", bytes);
    return single ? bytes[strlen(bytes) - 1] : '\0';
}

/* The four moves, with a count or without. ECMA-48 ends them with A, B, C and D. */
static void check_moves(struct vtp_review *review, const char *const names[4], const int *params)
{
    int present = 0;
    int standard = 0;
    char finals[4];
    for (int i = 0; i < 4; i++) {
        g_autofree char *bytes = vtp_caps_expand(review->caps, names[i], params);
        finals[i] = final_of(bytes);
        /* Even a printer has LF and BS. */
        present += bytes && strcmp(bytes, "\n") != 0 && strcmp(bytes, "\b") != 0;
        standard += finals[i] == 'A' + i;
    }
    for (int i = 0; i < 4; i++) {
        if (present > 0 && !review->fragment && !vtp_caps_find(review->caps, names[i]))
            vtp_review_warn(review, names[i],
                            "the entry has other moves, but no %s, so that "
                            "direction is slower",
                            names[i]);
        else if (standard >= 2 && finals[i] && finals[i] != 'A' + i &&
                 !vtp_caps_passed(review->caps, names[i]))
            vtp_review_warn(review, names[i], "%s ends in %c, where the other moves suggest %c",
                            names[i], finals[i], 'A' + i);
    }
}

static void check_all_moves(struct vtp_review *review,
                            const struct vtp_capability *capability G_GNUC_UNUSED)
{
    check_moves(review, (const char *const[]){"cuu1", "cud1", "cuf1", "cub1"}, NULL);
    check_moves(review, (const char *const[]){"cuu", "cud", "cuf", "cub"},
                (int[VTP_CAPS_PARAMS]){2});
}

/* An operation and its form with a count are the same control function. */
static void check_counted_form(struct vtp_review *review, const struct vtp_capability *capability)
{
    const char *name = capability->name;
    g_autofree char *single_name = g_strconcat(name, "1", NULL);
    g_autofree char *counted = vtp_review_bytes(review, name, (int[VTP_CAPS_PARAMS]){2});
    g_autofree char *single = vtp_review_bytes(review, single_name, NULL);
    if (!final_of(counted) || !final_of(single) || final_of(counted) == final_of(single) ||
        (vtp_caps_passed(review->caps, name) && vtp_caps_passed(review->caps, single_name)))
        return;
    vtp_review_warn(review, vtp_caps_passed(review->caps, name) ? single_name : name,
                    "%s and %s are different control functions", name, single_name);
}

/* ECMA-48 gives each of these control functions a count. */
static void check_count_missing(struct vtp_review *review, const struct vtp_capability *capability)
{
    g_autofree char *counted = g_strndup(capability->name, strlen(capability->name) - 1);
    g_autofree char *single = vtp_review_bytes(review, capability->name, NULL);
    if (final_of(single) && vtp_caps_passed(review->caps, capability->name) &&
        !vtp_caps_find(review->caps, counted))
        vtp_review_warn(review, capability->name,
                        "the entry has %s but no %s, so it is sent many times over",
                        capability->name, counted);
}

/* A terminal counts its rows and columns from the same number in every sequence. */
static void check_origin(struct vtp_review *review, const struct vtp_capability *capability)
{
    g_autofree char *home = vtp_review_bytes(review, "cup", (int[VTP_CAPS_PARAMS]){0});
    g_autofree char *first = vtp_review_bytes(review, capability->name, (int[VTP_CAPS_PARAMS]){0});
    if (home && first && vtp_escapes_match("^(\033\\[|\233)0*1;0*1[Hf]$", home) &&
        vtp_escapes_match("^(\033\\[|\233)0+(;0+r|[Gd`])$", first))
        vtp_review_fail(review, capability->name,
                        "%s counts from 0, but cup shows that the terminal counts from 1; add %%i",
                        capability->name);
}

/* Within the entry's own size, no two places may share their bytes. */
static void check_axis(struct vtp_review *review, const char *name, int param, const char *size)
{
    const int count = MIN(vtp_caps_number(review->caps, size), 256);
    const char *string = vtp_caps_string(review->caps, name);
    /* Without these operators a string cannot fold its range. */
    if (!string || !vtp_escapes_match("%[m&/?]", string))
        return;
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int i = 0; i < count; i++) {
        int params[VTP_CAPS_PARAMS] = {0};
        params[param] = i;
        char *bytes = vtp_review_bytes(review, name, params);
        if (bytes && !g_hash_table_add(seen, bytes))
            vtp_review_fail(review, name, "%s is %d, but %s sends the same for %d as for less",
                            size, count, name, i);
    }
}

/* %c keeps only the low byte. To see the whole value, print it as a number between two marks. */
static void check_byte_range(struct vtp_review *review, const struct vtp_capability *capability)
{
    const int row = MAX(vtp_caps_number(review->caps, "lines"), 1) - 1;
    const int col = MAX(vtp_caps_number(review->caps, "cols"), 1) - 1;
    if (!capability->string || !strstr(capability->string, "%c"))
        return;
    g_autoptr(GString) spelt = g_string_new(capability->string);
    g_string_replace(spelt, "%c", "\375%d\376", 0);
    const bool is_row = strcmp(capability->name, "hpa") != 0;
    g_autofree char *bytes =
        vtp_caps_expand_string(spelt->str, (int[VTP_CAPS_PARAMS]){is_row ? row : col, col});
    g_autofree char *value =
        bytes ? vtp_escapes_capture("\375(25[6-9]|2[6-9]\\d|[3-9]\\d\\d|\\d{4,})\376", bytes)
              : NULL;
    if (value)
        vtp_review_fail(review, capability->name,
                        "at the screen's far edge, %s sends %s as one byte", capability->name,
                        value);
}

static void check_reach(struct vtp_review *review,
                        const struct vtp_capability *capability G_GNUC_UNUSED)
{
    check_axis(review, "cup", 0, "lines");
    check_axis(review, "cup", 1, "cols");
    check_axis(review, "vpa", 0, "lines");
    check_axis(review, "hpa", 0, "cols");
}

static void check_insertion(struct vtp_review *review, const struct vtp_capability *capability)
{
    const char *smir = vtp_caps_string(review->caps, "smir");
    if (strcmp(capability->name, "ich") == 0 && !smir && !COUNT(review, "ich1"))
        vtp_review_warn(review, "ich",
                        "the entry has ich but neither ich1 nor smir, which are the "
                        "only forms that some programs use");
    else if (strcmp(capability->name, "ich1") == 0 && smir && *smir && capability->string &&
             *capability->string)
        vtp_review_warn(review, "ich1",
                        "the entry has both ich1 and smir, so some programs insert twice");
}

static void check_positive(struct vtp_review *review, const struct vtp_capability *capability)
{
    if (capability->kind == VTP_CAPABILITY_NUMBER && capability->number == 0)
        vtp_review_warn(review, capability->name, "%s is 0; leave out a number that is not known",
                        capability->name);
}

static void check_status_line(struct vtp_review *review,
                              const struct vtp_capability *capability G_GNUC_UNUSED)
{
    if (!COUNT(review, "tsl", "TS"))
        vtp_review_warn(review, "hs", "hs promises a status line, but no tsl moves to it");
}

/* ECMA-48 has the report of the cursor's position, and programs that ask for the size use it. */
static void check_position_query(struct vtp_review *review,
                                 const struct vtp_capability *capability G_GNUC_UNUSED)
{
    if (COUNT(review, "NQ") || !vtp_caps_passed(review->caps, "el1"))
        return;
    if (!COUNT(review, "u6", "u7"))
        vtp_review_warn(review, "u7",
                        "the entry has neither u6 and u7, to ask for the cursor's "
                        "position, nor NQ to say that it cannot be asked");
    if (!COUNT(review, "u8", "u9") && vtp_caps_passed(review->caps, "csr"))
        vtp_review_warn(review, "u9",
                        "the entry has neither u8 and u9, to ask what the terminal "
                        "is, nor NQ to say that it cannot be asked");
}

static void check_promised_number(struct vtp_review *review, const char *text, const char *pattern,
                                  const char *name)
{
    g_autofree char *digits = text ? vtp_escapes_capture(pattern, text) : NULL;
    const int actual = vtp_caps_number(review->caps, name);
    const bool differs = digits && g_ascii_strtoll(digits, NULL, 10) != actual;
    if (differs && (actual >= 0 || !review->fragment))
        vtp_review_warn(review, name,
                        "the entry's name promises %s#%s, but %s is %d; of several use=, the "
                        "first that has it wins",
                        name, digits, name, MAX(actual, 0));
}

/* A status line may be counted among the lines, or not. */
static void check_promised_lines(struct vtp_review *review)
{
    const char *text = review->caps->description;
    g_autofree char *digits =
        text ? vtp_escapes_capture("(?i)\\b(\\d\\d)[- ](data )?(line|row)s?\\b", text) : NULL;
    const int lines = vtp_caps_number(review->caps, "lines");
    const gint64 spare = digits ? g_ascii_strtoll(digits, NULL, 10) - lines : 0;
    if (lines > 0 && spare != 0 && !(spare == 1 && COUNT(review, "hs")))
        vtp_review_warn(review, "lines", "the entry's description says %s lines, but lines is %d",
                        digits, lines);
}

/* term(7) gives these suffixes their meaning. */
static void check_promises(struct vtp_review *review,
                           const struct vtp_capability *capability G_GNUC_UNUSED)
{
    static const struct {
        const char *suffix;
        const char *name;
        bool present;
    } promises[] = {
        {"-direct\\d*", "RGB", true},   {"-bce", "bce", true},
        {"-nam", "am", false},          {"-am", "am", true},
        {"-(m|mono)", "colors", false}, {"-color", "colors", true},
        {"-vb", "flash", true},         {"-s", "hs", true},
        {"-ns", "hs", false},
    };
    const struct vtp_caps *caps = review->caps;
    check_promised_number(review, caps->name, "[-+](\\d+)colou?r", "colors");
    check_promised_number(review, caps->description, "(?i)\\b(\\d+)[- ]col(umn)?s?\\b", "cols");
    check_promised_lines(review);
    const int cols = vtp_caps_number(caps, "cols");
    if (vtp_escapes_match("-w(-|$)", caps->name) && cols > 0 && cols <= 80)
        vtp_review_warn(review, "cols", "the entry's name promises a wide screen, but cols is %d",
                        cols);
    for (size_t i = 0; i < G_N_ELEMENTS(promises) && !review->fragment; i++) {
        g_autofree char *pattern = g_strconcat(promises[i].suffix, "(-|$)", NULL);
        if (vtp_escapes_match(pattern, caps->name) &&
            COUNT(review, promises[i].name) != promises[i].present)
            vtp_review_warn(review, promises[i].name, "the entry's name says that it %s %s",
                            promises[i].present ? "should have" : "should not have",
                            promises[i].name);
    }
}

const struct vtp_entry_rule vtp_rules_screen[] = {
    VTP_RULE(check_addressing, .subject = VTP_RULE_ENTRY, .scope = VTP_RULE_WHOLE),
    VTP_RULE(check_not_paper, .names = "cup mrcup home ll hpa vpa"),
    VTP_RULE(check_all_moves, .subject = VTP_RULE_ENTRY),
    VTP_RULE(check_counted_form, .names = "ich dch il dl", .scope = VTP_RULE_ANSI),
    VTP_RULE(check_count_missing, .names = "cuu1 cuf1 il1 dl1 dch1", .scope = VTP_RULE_WHOLE),
    VTP_RULE(check_origin, .names = "hpa vpa csr", .scope = VTP_RULE_ANSI),
    VTP_RULE(check_reach, .subject = VTP_RULE_ENTRY),
    VTP_RULE(check_byte_range, .names = "cup hpa vpa"),
    VTP_RULE(check_insertion, .names = "ich ich1", .scope = VTP_RULE_WHOLE),
    VTP_RULE(check_positive, .names = "cols lines it"),
    VTP_RULE(check_status_line, .names = "hs", .scope = VTP_RULE_WHOLE),
    VTP_RULE(check_position_query, .names = "cup", .scope = VTP_RULE_ANSI | VTP_RULE_WHOLE),
    VTP_RULE(check_promises, .subject = VTP_RULE_ENTRY),
    {0},
};
