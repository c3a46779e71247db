#include "scenario/syntax_hints.h"

#include <glib.h>

#define DEMAND "(must|should)\\s+(not\\s+)?"
/* After a word that is neither called, set nor compared, as a function or a variable would be. */
#define AS_KEYWORD "(\\s+[^\\s(=!<>]|\\s*$)"

static const struct {
    const char *pattern; /* of the line's start, in any letter case */
    const char *advice;
} hints[] = {
    {"<{7}|={7}|>{7}", "a merge conflict; keep one side, then run --update if it is in a screen"},
    {"//|/\\*", "a comment starts with #"},
    {"(const\\s+)?(WINDOW|SCREEN(?=\\s*\\*)|int|short|bool|char|chtype|attr_t|cchar_t|wchar_t|wint_"
     "t)[\\s*]+"
     "\\w",
     "variables are declared by their first use; leave the type out"},
    {"u?sleep\\b(?!\\s*=)|(pause|delay|wait)\\s+\\d",
     "there is no sleep: each step waits until the program has settled; to wait for more, write "
     "wait \"text\""},
    {"expect" AS_KEYWORD "|wait\\s+(for|until)\\b", "to wait for text, write wait \"text\""},
    {DEMAND "(contain|see|display|print)\\b",
     "to look for text, write must show \"text\" or must have printed \"text\""},
    {"(run|exec|launch)" AS_KEYWORD, "to start a program, write spawn COMMAND"},
    {"cd" AS_KEYWORD, "a program starts in its scenario's folder; for another, write "
                      "spawn sh -c 'cd FOLDER && exec COMMAND'"},
    {"(press|keys)" AS_KEYWORD "|key\\s*<[a-z-]+>\\s*$", "to press keys, write key Down Ctrl+c"},
    {"click" AS_KEYWORD, "to click, write mouse click ROW,COL or mouse click \"text\""},
    {"kill" AS_KEYWORD, "to send a signal, write signal TERM"},
    {"snapshot" AS_KEYWORD, "to compare the screen, write screen, and let --update fill it in"},
    {"term" AS_KEYWORD,
     "a scenario runs on any entry; choose it with --term, or narrow it with 'needs'"},
    {"exit\\s*(==|\\(|status\\b|code\\b)", "to expect an exit status, write exit 0"},
    {"(" DEMAND ")?cursor\\s*\\(", "write the position without brackets: cursor 2,5"},
    {"(" DEMAND ")?cursor\\s+(hidden|visible)\\b",
     "without a position, write must have hidden cursor, or must not have hidden cursor"},
    {DEMAND "(paint|write)\\s*[<>=]", "write a count in words: at most 3, at least 3, or just 3"},
    {DEMAND "beep\\s*$", "the effect of beep() is 'ring'"},
    {"needs\\b[^\"#]*(!\\w|\\|\\||&&|,)", "write a condition in words: 'not', 'and' and 'or'"},
};

const char *vtp_syntax_hint(const char *line)
{
    for (size_t i = 0; i < G_N_ELEMENTS(hints); i++) {
        g_autofree char *pattern = g_strdup_printf("^\\s*(%s)", hints[i].pattern);

        if (g_regex_match_simple(pattern, line, G_REGEX_CASELESS, 0))
            return hints[i].advice;
    }
    return NULL;
}
