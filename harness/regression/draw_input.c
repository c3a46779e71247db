#include "regression/draw_input.h"

#include "language/literal.h"
#include "regression/draw_text.h"

#include <string.h>
#include <unibilium.h>

/* The tty would signal the port, stop its output, or take the next newline as text. */
#define TTY_CONTROLS "\003\004\017\021\022\023\026\032\034"

static void append_harmless(GString *out, const char *text)
{
    if (text && !strpbrk(text, TTY_CONTROLS))
        g_string_append(out, text);
}

void vtp_draw_input_usual_key(G_GNUC_UNUSED struct vtp_author *author, GString *out, int number)
{
    static const char letters[] = "ABCDEFHPQRSZabcdjklmnopqrstuvwxyIOG";
    enum {
        LETTERS = sizeof letters - 1,
        MODIFIERS = 8,
        NUMBERED = 35,
        ASCII = 128,
        ALL = LETTERS * (MODIFIERS + 3) + NUMBERED * (MODIFIERS + 2) + 2 * ASCII,
    };
    static const char *const starts[] = {"\033O", "\033[", "\033[["};
    char key[16];
    int rest = number % ALL;

    if (rest < LETTERS * 3)
        g_snprintf(key, sizeof key, "%s%c", starts[rest / LETTERS], letters[rest % LETTERS]);
    else if ((rest -= LETTERS * 3) < LETTERS * MODIFIERS)
        g_snprintf(key, sizeof key, "\033[1;%d%c", rest / LETTERS + 2, letters[rest % LETTERS]);
    else if ((rest -= LETTERS * MODIFIERS) < NUMBERED * 2)
        g_snprintf(key, sizeof key, "\033[%d%c", rest % NUMBERED, rest < NUMBERED ? '~' : '^');
    else if ((rest -= NUMBERED * 2) < NUMBERED * MODIFIERS)
        g_snprintf(key, sizeof key, "\033[%d;%d~", rest % NUMBERED, rest / NUMBERED + 2);
    else if ((rest -= NUMBERED * MODIFIERS) < ASCII)
        g_snprintf(key, sizeof key, "\033%c", rest);
    else
        g_snprintf(key, sizeof key, "%c", rest - ASCII);
    append_harmless(out, key);
}

void vtp_draw_input_entry_key(struct vtp_author *author, GString *out, int number)
{
    const unibi_term *unibi = vtp_entry_unibi(author->listing->entry);
    g_autoptr(GPtrArray) keys = g_ptr_array_new();

    for (unsigned i = unibi_string_begin_ + 1; i < unibi_string_end_; i++)
        if (*unibi_short_name_str(i) == 'k' && unibi_get_str(unibi, i) && i != unibi_key_mouse)
            g_ptr_array_add(keys, (char *)unibi_get_str(unibi, i));
    for (size_t i = 0; i < unibi_count_ext_str(unibi); i++)
        if (*unibi_get_ext_str_name(unibi, i) == 'k' && unibi_get_ext_str(unibi, i))
            g_ptr_array_add(keys, (char *)unibi_get_ext_str(unibi, i));
    if (keys->len)
        append_harmless(out, keys->pdata[(guint)number % keys->len]);
}

/* A button with its modifiers, a move, or the wheel, as xterm numbers them. */
static int draw_button(struct vtp_author *author)
{
    static const int buttons[] = {0, 0, 0, 0, 1, 2, 32, 33, 34, 35, 35, 64, 65, 66, 67, 128, 129};
    const int button = VTP_AUTHOR_PICK(author, buttons);

    return vtp_author_chance(author, 25) ? button | 4 * vtp_author_between(author, 1, 7) : button;
}

/* Mostly presses and releases at one place, which may add up to clicks. */
static void append_mouse(struct vtp_author *author, GString *out)
{
    static const char *const malformed[] = {"",        "0;1",    "0;0;0",      ";2;",
                                            "0;1;1;1", "0;-1;1", "0;999;40000"};
    const struct vtp_size size = author->listing->size;
    const char *prefix = vtp_entry_string(author->listing->entry, "kmous");
    const bool drags = vtp_author_chance(author, 20);
    int x = vtp_author_between(author, 1, size.cols);
    /* Soft labels are on the last line. */
    int y = vtp_author_chance(author, 35) ? size.rows : vtp_author_between(author, 1, size.rows);
    /* Double and triple clicks need several events of one kind. */
    const int change_percent = vtp_author_chance(author, 40) ? 0 : 20;
    int button = change_percent || vtp_author_chance(author, 30) ? draw_button(author) : 0;
    bool is_down = false;

    /* A port that reads no terminfo takes both of xterm's forms. */
    if (!author->builds->reads_terminfo && vtp_author_chance(author, 25))
        prefix = "\033[M";
    for (int i = vtp_author_chance(author, 25) ? 1 : vtp_author_between(author, 2, 9);
         prefix && i > 0; i--) {
        const bool moves = button & 32 || (drags && is_down && i > 1);
        const int code = moves ? button | 32 : button;
        const bool releases = is_down && !moves;

        if (moves || vtp_author_chance(author, change_percent / 3)) {
            x = vtp_author_between(author, 1, size.cols);
            y = vtp_author_between(author, 1, size.rows);
        }
        if (g_str_has_suffix(prefix, "<") && vtp_author_chance(author, 3))
            g_string_append_printf(out, "%s%sM", prefix, VTP_AUTHOR_PICK(author, malformed));
        else if (g_str_has_suffix(prefix, "<"))
            g_string_append_printf(out, "%s%d;%d;%d%c", prefix, code, x, y, releases ? 'm' : 'M');
        else
            g_string_append_printf(out, "%s%c%c%c", prefix, ' ' + (releases ? code | 3 : code),
                                   ' ' + MIN(x, 223), ' ' + y);
        is_down = moves ? is_down : !is_down && (button < 64 || vtp_author_chance(author, 50));
        if (vtp_author_chance(author, is_down ? change_percent / 4 : change_percent))
            button = draw_button(author);
    }
}

static void append_keystroke(struct vtp_author *author, GString *out, bool may_be_key)
{
    static const char *const editing[] = {"\177", "\177", "\b", "\025", "\027",
                                          "\r",   "\t",   "12", " ",    "\033x"};
    static const char *const editing_keys[] = {"kbs", "kcub1", "kent", "kdch1", "kcud1", "khome"};
    const int choice = vtp_author_between(author, 0, may_be_key ? 99 : 61);
    const char *text = "", *defined = author->last_values[VTP_ROLE_KEY_STRING];

    if (choice >= 42 && choice < 45)
        g_string_append_c(out, (char)(choice == 42 ? 0 : vtp_author_between(author, 0x80, 0xff)));
    else if (choice < 45)
        vtp_draw_plain_text(author, out, vtp_author_between(author, 1, choice < 5 ? 24 : 3));
    else if (choice < 62)
        text = VTP_AUTHOR_PICK(author, editing);
    else if (choice < 70)
        text = vtp_entry_string(author->listing->entry, VTP_AUTHOR_PICK(author, editing_keys));
    else if (choice < 76 && defined && *defined == '"')
        (void)vtp_literal_read_string(&defined, out, NULL);
    else if (choice < 84)
        vtp_draw_input_entry_key(author, out, vtp_author_between(author, 0, G_MAXSHORT));
    else if (choice < 90)
        vtp_draw_input_usual_key(author, out, vtp_author_between(author, 0, G_MAXSHORT));
    else
        append_mouse(author, out);
    append_harmless(out, text);
}

void vtp_draw_input_flush(struct vtp_author *author)
{
    if (author->may_have_input && !author->has_no_keyboard)
        vtp_author_add(author, "flushinp()");
    author->may_have_input = false;
}

static struct vtp_line *add_send(struct vtp_author *author, const GString *bytes)
{
    g_autoptr(GString) literal = g_string_new(NULL);

    /* The tty would echo them at some time, and nothing would wait for that. */
    if (author->has_no_keyboard)
        return vtp_author_add(author, "isendwin()");
    /* A tty takes in bytes in the background, and a driver can wait for that only if it has none.
     */
    vtp_draw_input_flush(author);
    author->may_have_input = true;

    vtp_literal_append_string(literal, bytes->str, bytes->len);
    return vtp_listing_add(author->listing, VTP_LINE_SEND, "%s", literal->str);
}

void vtp_draw_input_line(struct vtp_author *author)
{
    const bool has_keys = vtp_author_chance(author, author->builds->reads_terminfo ? 70 : 30);
    g_autoptr(GString) bytes = g_string_new(NULL);

    for (int i = vtp_author_between(author, 0, 6); i > 0; i--)
        append_keystroke(author, bytes, has_keys);
    add_send(author, g_string_append_c(bytes, '\n'))->is_fixed = true;
}

/* Each of these lines needs those above it. */
static void add_guard(struct vtp_author *author, const char *function, const char *arguments,
                      bool is_first)
{
    if (!vtp_builds_row(author->builds, function))
        return;

    struct vtp_line *line = vtp_author_add(author, "%s(%s)", function, arguments);
    line->is_fixed = true;
    line->needs_previous = !is_first;
}

static void add_guards(struct vtp_author *author, const char *click_time)
{
    const bool by_timeout = vtp_author_chance(author, 30);
    g_autofree char *on = g_strconcat(author->window->name, by_timeout ? ", 0" : ", TRUE", NULL);
    g_autofree char *off = g_strconcat(author->window->name, ", FALSE", NULL);

    add_guard(author, by_timeout ? "wtimeout" : "nodelay", on, true);
    if (author->used_notimeout)
        add_guard(author, "notimeout", off, false);
    add_guard(author, "set_escdelay", "0", false);
    if (strcmp(click_time, "0") != 0 || !vtp_author_simulates_clock(author) ||
        vtp_author_chance(author, 25))
        add_guard(author, "mouseinterval", click_time, false);
    if (author->used_halfdelay) {
        add_guard(author, "nocbreak", "", false);
        add_guard(author, "cbreak", "", false);
    }
}

/* A line that the builds lack a function for would take the lines below it along. */
static void add_follower(struct vtp_author *author, const char *function, const char *arguments)
{
    if (vtp_builds_row(author->builds, function))
        vtp_author_add(author, "%s(%s)", function, arguments)->needs_previous = true;
}

void vtp_draw_input_and_reads(struct vtp_author *author, const GString *bytes, int count)
{
    const bool is_wide =
        vtp_builds_row(author->builds, "wget_wch") && vtp_author_chance(author, 30);
    g_autofree char *arguments = g_strconcat(author->window->name, is_wide ? ", &key" : "", NULL);

    if (author->has_no_keyboard || !bytes->len)
        return;
    add_send(author, bytes);
    add_guards(author, "0");
    for (int i = 0; i < count; i++) {
        add_follower(author, is_wide ? "wget_wch" : "wgetch", arguments);
        if (memchr(bytes->str, '\033', bytes->len))
            add_follower(author, "PDC_get_key_modifiers", "");
    }
}

void vtp_draw_input_clicks(struct vtp_author *author)
{
    /* Presses and releases add up to clicks only if there is some time for it. */
    static const char *const click_times[] = {"0", "1", "1", "150", "1500"};
    static const char *const motions[] = {"MOUSE_MOVED", "MOUSE_WHEEL_UP", "MOUSE_WHEEL_DOWN"};
    g_autoptr(GString) bytes = g_string_new(NULL);
    g_autofree char *position = g_strconcat(author->window->name, ", &y, &x", NULL);

    if (author->has_no_keyboard)
        return;
    append_mouse(author, bytes);
    if (vtp_author_chance(author, 20))
        append_keystroke(author, bytes, true);
    if (bytes->len)
        add_send(author, bytes)->is_fixed = true;
    add_guards(
        author,
        click_times[vtp_author_between(author, 0, vtp_author_simulates_clock(author) ? 4 : 2)]);
    for (int i = vtp_author_between(author, 1, 4); i > 0; i--) {
        add_follower(author, "wgetch", author->window->name);
        if (vtp_author_chance(author, 90))
            add_follower(author, "getmouse", "&event");
        if (vtp_author_chance(author, 25))
            add_follower(author, "getmouse", "&event");
        if (!vtp_builds_row(author->builds, "request_mouse_pos") || vtp_author_chance(author, 50))
            continue;
        add_follower(author, "request_mouse_pos", "");
        add_follower(author, "wmouse_position", position);
        add_follower(author, "BUTTON_STATUS", i % 2 ? "1" : "3");
        add_follower(author, "BUTTON_STATUS", "2");
        for (size_t k = 0; k < G_N_ELEMENTS(motions); k++)
            vtp_listing_add(author->listing, VTP_LINE_EXPRESSION, "%s", motions[k])
                ->needs_previous = true;
    }
}

void vtp_draw_input_signal_keys(struct vtp_author *author)
{
    static const char *const keys[] = {"003", "003", "034", "032", "023", "021", "026", "017"};

    if (author->has_no_keyboard)
        return;
    vtp_draw_input_flush(author);
    vtp_author_add(author, "raw()");

    struct vtp_line *line = vtp_listing_add(author->listing, VTP_LINE_SEND, "\"\\%s\\n\"",
                                            VTP_AUTHOR_PICK(author, keys));
    line->needs_previous = line->is_fixed = author->may_have_input = true;
    add_follower(author, "wgetch", author->window->name);
}

void vtp_draw_input_edited_line(struct vtp_author *author)
{
    static const char *const edits[] = {"\b", "\b", "\177", "\177", "\025", "\027", "\r", "\004"};
    g_autoptr(GString) bytes = g_string_new(NULL);

    for (int i = vtp_author_between(author, 1, 3); i > 0; i--) {
        vtp_draw_plain_text(author, bytes, vtp_author_between(author, 0, 3));
        g_string_append(bytes, VTP_AUTHOR_PICK(author, edits));
    }
    vtp_draw_input_and_reads(author, g_string_append_c(bytes, '\n'), 8);
}

void vtp_draw_input_flood(struct vtp_author *author)
{
    const int length = vtp_draw_buffer_size(author, 2048) + vtp_author_between(author, -2, 40);
    const char *window = author->window->name;
    g_autoptr(GString) bytes = g_string_new(NULL);

    if (author->has_no_keyboard || author->has_flooded)
        return;
    author->has_flooded = true;
    if (length < 300 && vtp_author_chance(author, 30)) {
        vtp_draw_input_flush(author);
        for (int i = 0; i < length; i++)
            vtp_author_add(author, "ungetch('%c')", 'a' + i % 26);
        vtp_draw_input_and_reads(author, g_string_append(bytes, "1\n"), 4);
        return;
    }
    /* Echoing takes a refresh for each character. */
    if (length > 300 && vtp_author_chance(author, 90))
        vtp_author_add(author, "noecho()");
    for (int i = 0; i < length; i++)
        g_string_append_c(bytes, (char)('a' + i % 26));
    g_string_append_c(bytes, '\n');
    if (vtp_author_chance(author, 50)) {
        vtp_draw_input_and_reads(author, bytes, length < 300 ? length + 2 : 4);
        return;
    }

    static const char *const reads[] = {"wgetstr(%s, text)", "wgetnstr(%s, text, 3000)",
                                        "wgetnstr(%s, text, -1)", "wget_wstr(%s, wide)",
                                        "wscanw(%s, \"%%s\", text)"};
    add_send(author, bytes)->is_fixed = true;
    vtp_author_add(author, VTP_AUTHOR_PICK(author, reads), window)->needs_previous = true;
}

void vtp_draw_input_timeout(struct vtp_author *author)
{
    static const char risk[] = "a read that runs out of time";
    static const int delays[] = {1, 10, 49, 50, 75, 100, 250, 999, 1000, 2500, 9000, 33000, 70000};
    static const char *const starts[] = {"\033", "\033[", "\033O", "\303"};
    const char *window = author->window->name;
    g_autofree char *off = g_strconcat(window, ", FALSE", NULL);
    g_autoptr(GString) bytes = g_string_new(VTP_AUTHOR_PICK(author, starts));

    /* Some ports have the tty keep the time, and that is real. */
    if (!vtp_author_simulates_clock(author) || g_hash_table_contains(author->avoided, risk))
        return;
    if (vtp_author_chance(author, 40))
        add_send(author, bytes);
    else
        vtp_draw_input_flush(author);
    if (vtp_author_chance(author, 60))
        vtp_author_add(author, "set_escdelay(%d)", VTP_AUTHOR_PICK(author, delays));
    if (vtp_author_chance(author, 30)) {
        vtp_author_add(author, "halfdelay(%d)", vtp_author_between(author, 1, 30));
        author->used_halfdelay = true;
    }
    vtp_author_add(author, "wtimeout(%s, %d)", window, VTP_AUTHOR_PICK(author, delays))->is_fixed =
        true;
    add_guard(author, "notimeout", off, false);

    struct vtp_line *read = vtp_author_add(
        author, vtp_author_chance(author, 70) ? "wgetch(%s)" : "wget_wch(%s, &key)", window);
    read->needs_previous = true;
    read->risk = risk;
}

void vtp_draw_input_interrupted(struct vtp_author *author)
{
    static const char *const reads[] = {"wgetch(%s)", "wgetch(%s)", "wget_wch(%s, &key)",
                                        "wgetnstr(%s, text, 9)", "wgetn_wstr(%s, wide, 9)"};
    const char *const read = VTP_AUTHOR_PICK(author, reads);
    const bool has_limit = vtp_author_chance(author, 40);
    /* Only a resize is sure to end a read that has no time limit. */
    const char *signal = has_limit && vtp_author_chance(author, 40) ? "SIGTSTP" : "SIGWINCH";
    g_autofree char *risk = g_strdup_printf("%s %d %s", read, has_limit, signal);

    if (!vtp_builds_row(author->builds, "interrupt_wait") || !vtp_author_simulates_clock(author) ||
        author->has_no_keyboard || g_hash_table_contains(author->avoided, risk))
        return;
    /* A resize may have left its key. */
    author->may_have_input = true;
    vtp_draw_input_flush(author);
    vtp_author_add(author, "wtimeout(%s, %d)", author->window->name, has_limit ? 300 : -1)
        ->is_fixed = true;
    add_guard(author, "interrupt_wait", signal, false);

    struct vtp_line *line = vtp_author_add(author, read, author->window->name);
    line->needs_previous = true;
    line->risk = vtp_listing_keep(author->listing, risk);
    /* What the interruption has left behind would come before this. */
    vtp_draw_input_line(author);
    add_follower(author, "wgetch", author->window->name);
}

int vtp_draw_input_without_waiting(struct vtp_author *author)
{
    const int keystrokes = vtp_author_between(author, 0, 4);
    g_autoptr(GString) bytes = g_string_new(NULL);

    for (int i = 0; i < keystrokes; i++)
        append_keystroke(author, bytes, true);
    if (bytes->len > 1 && !strstr(bytes->str, "\033[M") && !strstr(bytes->str, "\033[<") &&
        vtp_author_chance(author, 25))
        g_string_erase(bytes, vtp_author_between(author, 0, (int)bytes->len - 1), 1);
    if (bytes->len)
        add_send(author, vtp_author_chance(author, 40) ? g_string_append_c(bytes, '\n') : bytes);
    add_guards(author, "0");
    return 2 * keystrokes + 2;
}
