/* Looking for text: waiting for it, judging it, and clicking on it. */
#include "api/handle.h"

#include "base/error.h"

#include <string.h>

/* One call's search. */
struct text_search {
    vtproof *vt;
    struct vtp_sought sought;
    bool wanted;
    GString *account; /* of the last look */
};

static void clear_search(struct text_search *search)
{
    vtp_sought_clear(&search->sought);
    if (search->account)
        g_string_free(search->account, TRUE);
}
typedef struct text_search text_search;
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(text_search, clear_search)

/* style may be NULL. */
static bool begin_search(struct text_search *search, const char *text, const char *style,
                         unsigned flags)
{
    g_auto(GStrv) words = g_strsplit_set(style ? style : "", " \t", -1);
    g_autoptr(GError) error = NULL;

    search->wanted = !(flags & VTPROOF_NOT);
    search->account = g_string_new(NULL);
    if (flags & ~(unsigned)(VTPROOF_REGEX | VTPROOF_NOT))
        return vtp_api_fail(search->vt, "this function takes only VTPROOF_REGEX and VTPROOF_NOT");
    if (!text || !*text)
        return vtp_api_fail(search->vt, "the text to look for is empty");
    if (!vtp_pattern_check_line(text, strlen(text), &error))
        return vtp_api_fail_with(search->vt, error);
    search->sought.pattern = flags & VTPROOF_REGEX
                                 ? vtp_pattern_of_regex(text, VTP_PATTERN_IN_LINE, &error)
                                 : vtp_pattern_of_text(text, strlen(text));
    if (search->sought.pattern)
        vtp_pattern_check_needs_text(search->sought.pattern, &error);
    for (char **word = words; !error && *word; word++)
        if (**word)
            vtp_sought_add_style(&search->sought, *word, &error);
    return !error || vtp_api_fail_with(search->vt, error);
}

static bool screen_has(const struct vtp_screen *screen, const struct vtp_pattern *pattern)
{
    struct vtp_pattern_search search = {.pattern = pattern};

    for (int row = 0; screen && row < screen->rows; row++)
        if (vtp_pattern_find_in_cells(&search, vtp_screen_cell(screen, row, 0), screen->cols))
            return true;
    return false;
}

/* text is what messages call the pattern. */
static bool wait_for(vtproof *vt, const struct vtp_sought *sought, const char *text)
{
    struct vtp_text_wait wait = {.sought = sought};
    g_autoptr(GError) error = NULL;

    if (!screen_has(vt->open_screen.matched, sought->pattern) && !vtp_api_expect_later_frame(vt))
        return false;
    if (vtp_program_wait_for(vt->program, &wait, &error)) {
        if (vtp_program_only_echoed(vt->program, &wait))
            vtp_api_note("only the echo of the line just entered has met the wait for \"%s\"; "
                         "wait for text that the line does not contain",
                         text);
        return vtp_api_check_shown(vt, vtp_text_wait_unshown(&wait, vt->emulator));
    }

    const bool stale = screen_has(vtp_emulator_text(vt->emulator), sought->pattern);
    if (wait.doubt || wait.echoed)
        g_prefix_error(&error, "\"%s\" was waited for, but %s: ", text,
                       wait.doubt ? wait.doubt : VTP_PRINTED_TEXT_ECHOED);
    else
        g_prefix_error(&error, "\"%s\" %s: ", text,
                       stale ? "was not drawn again after the last input" : "did not appear");
    return vtp_api_fail_with(vt, error);
}

bool vtproof_wait_text(vtproof *vt, const char *text)
{
    if (!vtp_api_need_program(vt))
        return false;
    if (!*text)
        return vtp_api_fail(vt, "the text to wait for is empty");
    if (!g_utf8_validate(text, -1, NULL))
        return vtp_api_fail(vt, "the text to wait for is not UTF-8");

    g_auto(vtp_sought) sought = {.pattern = vtp_pattern_of_text(text, strlen(text))};
    return wait_for(vt, &sought, text);
}

bool vtproof_wait_regex(vtproof *vt, const char *regex)
{
    g_auto(text_search) search = {.vt = vt};

    return vtp_api_need_program(vt) && begin_search(&search, regex, NULL, VTPROOF_REGEX) &&
           wait_for(vt, &search.sought, regex);
}

static bool shown_holds(void *context)
{
    struct text_search *search = context;
    const char *doubt = NULL;
    const bool shown = vtp_sought_is_shown(&search->sought, search->vt->emulator,
                                           g_string_truncate(search->account, 0), &doubt);

    return !doubt && shown == search->wanted;
}

static bool printed_holds(void *context)
{
    struct text_search *search = context;
    const vtproof *vt = search->vt;

    return vtp_printed_text_judge(
        &search->sought, search->wanted, vtp_emulator_reference(vt->emulator),
        vt->program ? vtp_program_echo(vt->program) : NULL, g_string_truncate(search->account, 0));
}

/* What further output could bring about is waited for. The rest is judged once. */
static bool expect(struct text_search *search, bool (*holds)(void *), const char *text,
                   const char *state)
{
    vtproof *vt = search->vt;
    g_autoptr(GError) error = NULL;

    if (vt->program && search->wanted && vtp_program_wait_settled(vt->program, holds, search, NULL))
        return vtp_api_check_for_crash(vt);
    if (!vtp_api_settle(vt))
        return false;
    if (holds(search))
        return true;
    vtp_error_set(&error, VTP_FAILED, "expected \"%s\" %sto be %s, but %s", text,
                  search->wanted ? "" : "not ", state, search->account->str);
    return vtp_api_fail_with(vt, error);
}

bool vtproof_expect_shown(vtproof *vt, const char *text, const char *style, unsigned flags)
{
    g_auto(text_search) search = {.vt = vt};

    if (!begin_search(&search, text, style, flags) || !expect(&search, shown_holds, text, "shown"))
        return false;

    g_autofree char *unshown = vtp_sought_unshown(&search.sought, vt->emulator);
    return vtp_api_check_shown(vt, unshown);
}

bool vtproof_expect_printed(vtproof *vt, const char *text, const char *style, unsigned flags)
{
    g_auto(text_search) search = {.vt = vt};

    return begin_search(&search, text, style, flags) &&
           expect(&search, printed_holds, text, "printed") &&
           vtp_api_check_can(vt, VTP_CAN_SCROLLBACK, "the scrollback");
}

static bool target_is_there(void *context)
{
    const struct text_search *search = context;
    struct vtp_pos pos;

    return vtp_sought_locate(&search->sought, search->vt->emulator, &pos, NULL) != 0;
}

bool vtproof_find_text(vtproof *vt, const char *text, const char *style, unsigned flags, int *row,
                       int *col)
{
    g_auto(text_search) search = {.vt = vt};
    g_autoptr(GError) error = NULL;
    struct vtp_pos pos;

    if (flags & VTPROOF_NOT)
        return vtp_api_fail(vt, "text that is not there has no position; leave out VTPROOF_NOT");
    if (!begin_search(&search, text, style, flags))
        return false;
    if (vt->program)
        vtp_program_wait(vt->program, target_is_there, &search, NULL);
    if (!vtp_api_settle(vt))
        return false;
    if (vtp_sought_locate(&search.sought, vt->emulator, &pos, &error) != 1) {
        g_prefix_error(&error, "\"%s\" has no one position: ", text);
        return vtp_api_fail_with(vt, error);
    }
    *row = pos.row;
    *col = pos.col;

    g_autofree char *unshown = vtp_sought_unshown(&search.sought, vt->emulator);
    return vtp_api_check_shown(vt, unshown);
}

bool vtproof_click_text(vtproof *vt, const char *text)
{
    int row = 0;
    int col = 0;

    return vtproof_find_text(vt, text, NULL, 0, &row, &col) && vtproof_click(vt, 1, row, col);
}
