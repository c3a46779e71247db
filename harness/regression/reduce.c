/* It works on the text of the lines, so it needs to know nothing about the functions. */
#include "regression/reduce.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_TRIES = 500,
    TRIES_FOR_A_HANG = 25, /* each takes the whole time limit */
};

struct reduction {
    const struct vtp_builds *builds;
    struct vtp_listing *listing;
    struct vtp_change *change;
    int tries_left;
    GError *error;
};

/* Takes the candidate, and keeps it if the builds still differ. */
static bool try(struct reduction *reduction, struct vtp_listing *candidate)
{
    g_autoptr(vtp_listing) listing = candidate;
    g_auto(vtp_change) change = {0};

    if (reduction->error || reduction->tries_left-- <= 0 ||
        !vtp_change_find(reduction->builds, listing, VTP_DIGEST_TTY, &change, &reduction->error))
        return false;
    if (vtp_record_has_hung(change.records[VTP_OLD]) ||
        vtp_record_has_hung(change.records[VTP_NEW]))
        reduction->tries_left -= TRIES_FOR_A_HANG;
    if (change.kind > reduction->change->kind || change.follows_mishap)
        return false;
    g_array_set_size(listing->lines, change.line + 1);
    vtp_listing_swap(reduction->listing, listing);

    const struct vtp_change previous = *reduction->change;
    *reduction->change = change;
    change = previous;
    return true;
}

static bool remove_lines(struct reduction *reduction)
{
    bool removed = false;

    for (guint count = MAX(reduction->listing->lines->len / 2, 1); count > 0; count /= 2) {
        /* From the end, so that a variable's users go before the line that sets it. */
        for (guint end = reduction->listing->lines->len - 1; end > 0;
             end = MIN(end - MIN(end, count), reduction->listing->lines->len - 1)) {
            struct vtp_listing *candidate = vtp_listing_copy(reduction->listing);

            vtp_listing_remove(candidate, end - MIN(end, count), MIN(end, count));
            removed |= try(reduction, candidate);
        }
    }
    return removed;
}

static void simplify_settings(struct reduction *reduction)
{
    const struct vtp_listing *listing = reduction->listing;
    struct vtp_entry *usual = reduction->builds->entries->pdata[0];
    struct vtp_listing *candidate;

    if (listing->entry != usual || listing->hidden->len > 0) {
        candidate = vtp_listing_copy(listing);
        candidate->entry = usual;
        g_ptr_array_set_size(candidate->hidden, 0);
        (void)try(reduction, candidate);
    }
    for (guint i = listing->hidden->len; i-- > 0;) {
        candidate = vtp_listing_copy(listing);
        g_ptr_array_remove_index(candidate->hidden, i);
        (void)try(reduction, candidate);
    }
    for (guint i = 0; listing->starts_manually && i < listing->lines->len; i++) {
        if (strcmp(vtp_listing_line(listing, i)->text, "initscr()") != 0)
            continue;
        candidate = vtp_listing_copy(listing);
        candidate->starts_manually = false;
        vtp_listing_remove(candidate, i, 1);
        (void)try(reduction, candidate);
    }
    if (listing->c_locale && vtp_builds_row(reduction->builds, "getcchar")) {
        candidate = vtp_listing_copy(listing);
        candidate->c_locale = false;
        (void)try(reduction, candidate);
    }
    do {
        candidate = vtp_listing_copy(listing);
        candidate->size.rows = MAX(listing->size.rows * 2 / 3, 1);
    } while (try(reduction, candidate) && listing->size.rows > 3);
    do {
        candidate = vtp_listing_copy(listing);
        candidate->size.cols = MAX(listing->size.cols * 2 / 3, 1);
    } while (try(reduction, candidate) && listing->size.cols > 8);
}

/* Tries the line with the bytes from start to end replaced. */
static bool try_edit(struct reduction *reduction, guint index, size_t start, size_t end,
                     const char *replacement)
{
    if (index >= reduction->listing->lines->len)
        return false;

    struct vtp_listing *candidate = vtp_listing_copy(reduction->listing);
    struct vtp_line *line = vtp_listing_line(candidate, index);
    g_autofree char *text =
        g_strdup_printf("%.*s%s%s", (int)start, line->text, replacement, line->text + end);
    line->text = vtp_listing_keep(candidate, text);
    return try(reduction, candidate) && index < reduction->listing->lines->len;
}

/* The length of the character or the escape at text. */
static size_t character_length(const char *text)
{
    if (*text != '\\')
        return (size_t)(g_utf8_next_char(text) - text);
    if (text[1] == 'u' || text[1] == 'U')
        return text[1] == 'u' ? 6 : 10;
    return 1 + CLAMP(strspn(text + 1, "01234567"), 1, 3);
}

/* The offset that lies so many characters on in a literal, or that of its closing quote. */
static size_t skip_characters(const char *text, size_t at, size_t count, char quote)
{
    for (; count > 0 && text[at] && text[at] != quote; count--)
        at += character_length(text + at);
    return at;
}

static const char *text_of(const struct reduction *reduction, guint index)
{
    return index < reduction->listing->lines->len
               ? vtp_listing_line(reduction->listing, index)->text
               : NULL;
}

/* Each of these simplifies what starts at `at`, and returns where to go on. */

static size_t shorten_string(struct reduction *reduction, guint index, size_t at)
{
    const char *text = text_of(reduction, index);
    const bool keeps_newline = vtp_listing_line(reduction->listing, index)->is_fixed;

    for (size_t count = 32; count > 0; count /= count == 2 ? 2 : 4) {
        for (size_t start = at + 1; text[start] && text[start] != '"';) {
            const size_t end = skip_characters(text, start, count, '"');

            if ((keeps_newline && text[end] == '"') || !try_edit(reduction, index, start, end, ""))
                start = end;
            if (!(text = text_of(reduction, index)))
                return 0;
        }
    }
    return skip_characters(text, at + 1, G_MAXSIZE, '"') + 1;
}

static size_t lower_number(struct reduction *reduction, guint index, size_t at)
{
    const char *text = text_of(reduction, index);
    char *end;
    const long number = strtol(text + at, &end, 0);
    const size_t after = (size_t)(end - text);

    if (number > 0 && try_edit(reduction, index, at, after, "0"))
        return at + 1;
    return number > 1 && try_edit(reduction, index, at, after, "1") ? at + 1 : after;
}

/* An attribute after '|', or the rest of a list. */
static size_t drop_operand(struct reduction *reduction, guint index, size_t at)
{
    const char *text = text_of(reduction, index);
    const char *list_end = strrchr(text, '}');
    size_t end = at + 3 + strspn(text + at + 3, G_CSET_A_2_Z "_");

    if (text[at] == ',')
        end = list_end && strchr(text, '{') < text + at ? (size_t)(list_end - text) : 0;
    else if (text[end] == '(')
        end += strcspn(text + end, ")") + 1;
    return end > at && try_edit(reduction, index, at, end, "") ? at : at + 1;
}

static bool names_setting(const char *text)
{
    return g_str_has_prefix(text, "setenv(") || g_str_has_prefix(text, "setlocale(");
}

static void simplify_line(struct reduction *reduction, guint index)
{
    const struct vtp_line line = *vtp_listing_line(reduction->listing, index);
    const char *text;

    if (line.kind == VTP_LINE_RESIZE || (line.is_fixed && !g_str_has_suffix(line.text, "\\n\"")))
        return;
    for (size_t at = 0; (text = text_of(reduction, index)) && at < strlen(text);) {
        if (text[at] == '"' && names_setting(text))
            at = skip_characters(text, at + 1, G_MAXSIZE, '"') + 1;
        else if (text[at] == '"')
            at = shorten_string(reduction, index, at);
        else if (text[at] == '\'')
            at = skip_characters(text, at + 1, G_MAXSIZE, '\'') + 1;
        else if (g_ascii_isdigit(text[at]))
            at = lower_number(reduction, index, at);
        else if (g_str_has_prefix(text + at, " | ") || g_str_has_prefix(text + at, ", "))
            at = drop_operand(reduction, index, at);
        else
            at += MAX(strspn(text + at, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "_"), 1);
    }
}

bool vtp_reduce(const struct vtp_builds *builds, struct vtp_listing *listing,
                struct vtp_change *change, GError **error)
{
    struct reduction reduction = {
        .builds = builds, .listing = listing, .change = change, .tries_left = MOST_TRIES};

    g_array_set_size(listing->lines, change->line + 1);
    (void)remove_lines(&reduction);
    do {
        simplify_settings(&reduction);
        for (guint i = 0; i < listing->lines->len; i++)
            simplify_line(&reduction, i);
    } while (remove_lines(&reduction));
    if (reduction.error)
        g_propagate_error(error, reduction.error);
    return !reduction.error;
}
