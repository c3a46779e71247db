#include "regression/choose_terminal.h"

#include <string.h>

enum {
    /* A port is given each entry as a file, so there are only so many ways to change one. */
    CHANGES_OF_THE_USUAL_ENTRY = 400,
    CHANGES_OF_ANOTHER_ENTRY = 24,
};

/* Capabilities whose absence makes a curses find another way. Those in a row go together. */
static const char *const alternatives[][5] = {
    {"csr"},
    {"il", "dl"},
    {"il1", "dl1"},
    {"indn", "rin"},
    {"ind"},
    {"ri"},
    {"ich"},
    {"ich1"},
    {"smir", "rmir"},
    {"dch"},
    {"dch1"},
    {"ech"},
    {"rep"},
    {"el"},
    {"el1"},
    {"ed"},
    {"clear"},
    {"bce"},
    {"am"},
    {"xenl"},
    {"smam", "rmam"},
    {"msgr"},
    {"mir"},
    {"sgr"},
    {"sgr0"},
    {"op"},
    {"oc"},
    {"AX"},
    {"setaf", "setab"},
    {"ccc", "initc"},
    {"acsc"},
    {"smacs", "rmacs"},
    {"hpa", "vpa"},
    {"cuf", "cub", "cuu", "cud"},
    {"cuf1"},
    {"cub1"},
    {"cuu1"},
    {"home"},
    {"cr"},
    {"ht", "cbt"},
    {"sc", "rc"},
    {"smcup", "rmcup"},
    {"civis", "cvvis"},
    {"bel"},
    {"flash"},
    {"smso", "rmso"},
    {"rmul", "ritm"},
    {"smkx", "rmkx"},
    {"npc"},
    {"cud1"},
    {"it"},
    {"cnorm"},
    {"smm", "rmm"},
    {"lines", "cols"},
    {"kbs", "kent"},
    {"cup"},
};

/* What few installed entries have. Those in a row go together. */
static const char *const quirks[][6] = {
    {"bw="},
    {"da=", "db="},
    {"hz="},
    {"in="},
    {"ndscr="},
    {"nrrmc="},
    {"os=", "eo="},
    {"ul="},
    {"xhp="},
    {"xt="},
    {"xon="},
    {"xmc=0"},
    {"xmc=1"},
    {"ncv=3"},
    {"ncv=126"},
    {"it=4"},
    {"pb=1200", "pad=\177"},
    {"colors=16", "pairs=20"},
    {"hls="},
    {"cmdch=["},
    {"bce="},
    {"rep=%p1%c\033[%p2%{1}%-%db"},
    {"acsc=q-x|l+a\261~"},
    {"ll=\033[999H"},
    {"ip=$<2>", "rmp=$<1>"},
    {"ich1=\033[@"},
    {"smdc=\033[0`", "rmdc=\033[0a"},
    {"enacs=\033)0", "smacs=\016", "rmacs=\017"},
};

/* Entries that take a group of calls down a path which chance would seldom choose for it. */
static const struct {
    enum vtp_call_group group;
    const char *changes[7];
} special_cases[] = {
    {VTP_GROUP_SCROLL, {"csr"}},
    {VTP_GROUP_SCROLL, {"csr", "il", "dl", "indn", "rin"}},
    {VTP_GROUP_SCROLL, {"csr", "ind", "ri", "indn", "rin"}},
    {VTP_GROUP_SCROLL, {"csr", "il1", "dl1", "ind", "ri"}},
    {VTP_GROUP_SCROLL, {"il", "dl", "ind", "ri", "indn", "rin"}},
    {VTP_GROUP_SCROLL, {"il", "dl", "il1", "dl1", "indn", "rin"}},
    {VTP_GROUP_SCROLL, {"ndscr=", "da=", "db=", "bce"}},
    {VTP_GROUP_INSERT, {"ich", "dch", "ip=$<2>"}},
    {VTP_GROUP_INSERT, {"ich", "smir", "rmir", "ich1=\033[@", "ip=$<2>"}},
    {VTP_GROUP_ADD, {"xenl", "smam", "rmam"}},
    {VTP_GROUP_ATTRIBUTE,
     {"sgr", "ehhlm=\033[53m", "elhlm=\033[62m", "evhlm=\033[64m", "prot=\033[1\"q"}},
    {VTP_GROUP_ATTRIBUTE, {"sgr", "elohlm=\033[21m", "erhlm=\033[60m", "ethlm=\033[51m", "sgr0"}},
    {VTP_GROUP_ATTRIBUTE, {"xmc=1"}},
    {VTP_GROUP_ATTRIBUTE, {"ncv=32767"}},
    {VTP_GROUP_COLOR, {"ncv=5"}},
    {VTP_GROUP_COLOR, {"ccc=", "hls=", "initc=\033_%p1%d;%p2%d;%p3%d;%p4%d\033\\"}},
    {VTP_GROUP_COLOR, {"initp=\033_%p1%d;%p2%d;%p4%d;%p5%d;%p7%d\033\\", "scp=\033_%p1%d\033\\"}},
    {VTP_GROUP_COLOR, {"setaf", "setab", "setf=\033[3%p1%dm", "setb=\033[4%p1%dm", "colors=8"}},
    {VTP_GROUP_COLOR, {"op", "AX"}},
    {VTP_GROUP_EXTENSION, {"colors=8", "pairs=5"}},
    {VTP_GROUP_SOFT_LABEL, {"nlab=8", "lh=1", "lw=8", "pln=\033_%p1%d;%p2%s\033\\"}},
    {VTP_GROUP_SOFT_LABEL,
     {"nlab=4", "lh=2", "lw=3", "pln=\033_%p1%d;%p2%s\033\\", "smln=\033_on\033\\",
      "rmln=\033_off\033\\"}},
    {VTP_GROUP_MOUSE, {"kmous=\033[M"}},
};

static const char *const padded[] = {
    "sgr", "sgr0", "cup", "el",    "ed",    "clear", "cr",    "ind",   "ri",  "il1", "dl1",
    "il",  "dl",   "csr", "smcup", "rmcup", "smso",  "smacs", "rmacs", "bel", "op",  "cub1",
};

static void hide_capabilities(struct vtp_listing *listing, GRand *rand, int one_in)
{
    for (size_t i = 0; i < G_N_ELEMENTS(alternatives); i++) {
        const bool is_essential = i + 1 == G_N_ELEMENTS(alternatives);
        const bool hides = g_rand_int_range(rand, 0, is_essential ? 12 : one_in) == 0;

        for (const char *const *name = alternatives[i]; hides && *name; name++)
            if (vtp_entry_has(listing->entry, *name))
                g_ptr_array_add(listing->hidden, (char *)*name);
    }
}

static void give_quirks(struct vtp_listing *listing, GRand *rand)
{
    for (size_t i = 0; i < G_N_ELEMENTS(quirks); i++) {
        const bool gives = g_rand_int_range(rand, 0, 8) == 0;

        for (const char *const *gift = quirks[i]; gives && *gift; gift++)
            g_ptr_array_add(listing->hidden, (char *)*gift);
    }
}

static void give_padding(struct vtp_listing *listing, GRand *rand)
{
    static const char *const delays[] = {"$<1>", "$<2>", "$<1*>", "$<1/>", "$<.5*/>"};

    if (g_rand_boolean(rand))
        g_ptr_array_add(listing->hidden, (char *)"npc");
    for (size_t i = 0; i < G_N_ELEMENTS(padded); i++) {
        const char *value = vtp_entry_string(listing->entry, padded[i]);
        const char *delay = delays[g_rand_int_range(rand, 0, G_N_ELEMENTS(delays))];

        if (!value || strlen(value) > 150 || g_rand_boolean(rand))
            continue;

        g_autofree char *gift = g_strconcat(padded[i], "=", value, delay, NULL);
        g_ptr_array_add(listing->hidden, (char *)vtp_listing_keep(listing, gift));
    }
}

static void change_entry(struct vtp_listing *listing, guint32 pattern)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(pattern);

    if (pattern % 4 != 3)
        hide_capabilities(listing, rand, 2 + (int)pattern % 5);
    if (pattern % 4 >= 2)
        give_quirks(listing, rand);
    if (pattern % 8 == 3)
        give_padding(listing, rand);
}

static struct vtp_size choose_size(struct vtp_author *author, bool has_labels)
{
    const int choice = vtp_author_between(author, 0, 99);
    const bool is_large = choice < 14;
    struct vtp_size size = {.rows = vtp_author_between(author, 3, is_large ? 24 : 9)};

    size.cols = vtp_author_between(author, 6, is_large ? 80 : 24);
    if (has_labels && vtp_author_chance(author, 60))
        size.cols = vtp_author_between(author, 64, 90);
    /* The smallest screens, and those beyond what a byte or a buffer for a line holds. */
    if (choice >= 98)
        size.cols = vtp_author_between(author, 222, 300);
    else if (choice == 97)
        size.rows = vtp_author_between(author, 60, 140);
    else if (choice >= 95)
        size.cols = vtp_author_between(author, 1, 5);
    else if (choice >= 93)
        size.rows = vtp_author_between(author, 1, 2);
    return size;
}

static void choose_entry(struct vtp_author *author)
{
    const struct vtp_builds *builds = author->builds;
    struct vtp_listing *listing = author->listing;
    const int entry = vtp_author_chance(author, 35)
                          ? 0
                          : vtp_author_between(author, 0, (int)builds->entries->len - 1);
    const int changes = entry ? CHANGES_OF_ANOTHER_ENTRY : CHANGES_OF_THE_USUAL_ENTRY;

    listing->entry = builds->entries->pdata[entry];
    g_ptr_array_set_size(listing->hidden, 0);
    if (builds->reads_terminfo && vtp_author_chance(author, entry ? 30 : 60))
        change_entry(listing, (guint32)(vtp_author_between(author, 1, changes) +
                                        entry * CHANGES_OF_THE_USUAL_ENTRY));
}

/* Without these capabilities, most calls of a group only fail. */
static bool suits_groups(const struct vtp_entry *entry, guint64 groups)
{
    return (!(groups >> VTP_GROUP_COLOR & 1) || vtp_entry_has(entry, "colors")) &&
           (!(groups >> VTP_GROUP_MOUSE & 1) || vtp_entry_has(entry, "kmous"));
}

static void make_special_case(struct vtp_author *author, guint64 groups)
{
    for (int tries = 0; tries < 8; tries++) {
        const int index = vtp_author_between(author, 0, G_N_ELEMENTS(special_cases) - 1);

        if (!(groups >> special_cases[index].group & 1))
            continue;
        author->listing->entry = author->builds->entries->pdata[0];
        g_ptr_array_set_size(author->listing->hidden, 0);
        for (const char *const *change = special_cases[index].changes; *change; change++)
            g_ptr_array_add(author->listing->hidden, (char *)*change);
        return;
    }
}

void vtp_choose_terminal(struct vtp_author *author, guint64 groups)
{
    const struct vtp_builds *builds = author->builds;
    struct vtp_listing *listing = author->listing;
    const bool has_labels = groups >> VTP_GROUP_SOFT_LABEL & 1;

    choose_entry(author);
    if (!suits_groups(listing->entry, groups))
        choose_entry(author);
    if (builds->reads_terminfo && vtp_author_chance(author, 22))
        make_special_case(author, groups);
    listing->size = choose_size(author, has_labels);
    listing->fill = vtp_author_chance(author, 60) ? 0 : 0x5a;
    listing->c_locale =
        vtp_author_chance(author, listing->entry != builds->entries->pdata[0] ? 22 : 8) ||
        !vtp_builds_row(builds, "getcchar");
    *vtp_author_add_handle(author, VTP_TYPE_WIN) = (struct vtp_handle){
        .name = "stdscr",
        .type = VTP_TYPE_WIN,
        .size = {listing->size.rows, listing->size.cols},
        .belongs_to_port = true,
    };
    author->window = author->handles;
}
