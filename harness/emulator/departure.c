#include "emulator/departure.h"

#include "base/text.h"
#include "emulator/match.h"
#include "terminal/decode.h"
#include "terminal/effect_tally.h"
#include "terminal/parser.h"

#include <string.h>

enum {
    /* One pass looks at this many cells in all. A long transcript is narrowed down in several. */
    CELLS_IN_A_PASS = 200 * 1000,
    LEAST_LOOKS = 8,
    CONTEXT_BYTES = 4096,
    SHOWN_BYTES = 60,
    ZERO_WIDTH_JOINER = 0x200d,
    FIRST_EMOJI = 0x1f000,
};

/* One control, sequence or character with its marks; or a resize. */
struct piece {
    size_t start;
    size_t end;
    const struct vtp_size *size;
};

struct replay {
    struct vtp_emulator *emulator;
    const struct vtp_emulator_setup *setup;
    const char *bytes;
    GArray *pieces;
    guint played;
    struct vtp_tally own_effects;
    struct vtp_tally asked_effects; /* the reference's */
    enum vtp_departure_kind least;  /* a difference of a later kind than this is passed over */
};

const char *vtp_departure_name(enum vtp_departure_kind kind)
{
    static const char *const names[] = {
        [VTP_DEPARTURE_HALF] = "half",   [VTP_DEPARTURE_TEXT] = "text",
        [VTP_DEPARTURE_STYLE] = "style", [VTP_DEPARTURE_CURSOR] = "cursor",
        [VTP_DEPARTURE_MODE] = "mode",   [VTP_DEPARTURE_TITLE] = "title",
        [VTP_DEPARTURE_ALERT] = "alert", [VTP_DEPARTURE_RESIZE] = "resize",
        [VTP_DEPARTURE_INPUT] = "input",
    };

    return kind < G_N_ELEMENTS(names) ? names[kind] : NULL;
}

static void add_piece(struct replay *replay, const char *start, const char *end)
{
    const struct piece piece = {(size_t)(start - replay->bytes), (size_t)(end - replay->bytes),
                                NULL};

    if (start < end)
        g_array_append_vals(replay->pieces, &piece, 1);
}

static void cut_text(struct replay *replay, const char *start, const char *end)
{
    gunichar previous = 0;

    for (const char *at = start; at < end;) {
        const gunichar character = g_utf8_get_char_validated(at, end - at);
        const bool is_valid = g_unichar_validate(character);

        if (is_valid && vtp_text_width(character) > 0 && previous != ZERO_WIDTH_JOINER) {
            add_piece(replay, start, at);
            start = at;
        }
        previous = character;
        at = is_valid ? g_utf8_next_char(at) : at + 1;
    }
    add_piece(replay, start, end);
}

static void cut_bytes(struct replay *replay, struct vtp_parser *parser, size_t from, size_t to)
{
    const char *start = replay->bytes + from;
    const char *next = start;

    for (const struct vtp_token *token;
         (token = vtp_parser_next(parser, &next, replay->bytes + to)); start = next)
        (token->kind == VTP_TOKEN_TEXT ? cut_text : add_piece)(replay, start, next);
    add_piece(replay, start, replay->bytes + to);
}

static void cut_transcript(struct replay *replay, const struct vtp_transcript *transcript,
                           struct vtp_transcript_mark mark)
{
    g_autofree struct vtp_parser *parser = g_new(struct vtp_parser, 1);
    size_t done = 0;

    vtp_parser_init(parser, replay->setup->latin1);
    for (guint i = 0; i < mark.resizes; i++) {
        const struct vtp_transcript_resize *resize =
            &g_array_index(transcript->resizes, struct vtp_transcript_resize, i);

        cut_bytes(replay, parser, done, resize->offset);
        done = resize->offset;
        g_array_append_vals(replay->pieces, &(struct piece){done, done, &resize->size}, 1);
    }
    cut_bytes(replay, parser, done, mark.bytes);
}

static bool has_own_effects(const struct vtp_emulator *emulator)
{
    return !vtp_emulator_is_builtin(emulator) &&
           vtp_emulator_abilities(emulator)->own & VTP_CAN_EFFECTS;
}

/* Only the counts of the tallies are read, so they need no cells. */
static void restart(struct replay *replay)
{
    const struct vtp_size one_cell = {1, 1};

    vtp_emulator_start(replay->emulator, replay->setup);
    vtp_emulator_log_effects(replay->emulator, false);
    replay->played = 0;
    if (!has_own_effects(replay->emulator))
        return;
    vtp_tally_restart(&replay->own_effects, one_cell);
    vtp_tally_restart(&replay->asked_effects, one_cell);
    vtp_emulator_tally_effects(replay->emulator, &replay->own_effects);
    vtp_terminal_tally_effects(vtp_emulator_reference(replay->emulator), &replay->asked_effects);
}

static void end_replay(struct replay *replay)
{
    vtp_emulator_tally_effects(replay->emulator, NULL);
    vtp_terminal_tally_effects(vtp_emulator_reference(replay->emulator), NULL);
    vtp_tally_clear(&replay->own_effects);
    vtp_tally_clear(&replay->asked_effects);
}

static bool count_differs(const struct replay *replay, enum vtp_effect_kind kind)
{
    return replay->own_effects.counts[kind] != replay->asked_effects.counts[kind];
}

/* Afterwards, the emulator has had the first count pieces. */
static void play_to(struct replay *replay, guint count)
{
    if (count < replay->played)
        restart(replay);
    for (; replay->played < count; replay->played++) {
        const struct piece *piece = &g_array_index(replay->pieces, struct piece, replay->played);

        if (piece->size)
            vtp_emulator_resize(replay->emulator, *piece->size);
        else
            vtp_emulator_write(replay->emulator, replay->bytes + piece->start,
                               piece->end - piece->start);
    }
}

/* A wide character in one cell, or a narrow one that still has a second half. */
static bool has_half_character(const struct vtp_screen *screen, int row)
{
    for (int col = 0; col < screen->cols; col++) {
        const struct vtp_cell *cell = vtp_screen_cell(screen, row, col);
        const uint32_t first = cell->chars[0];

        /* How wide an emoji is, is a matter of the emulator's tables. */
        if (first && first < FIRST_EMOJI && !cell->chars[1] && cell->width != vtp_text_width(first))
            return true;
    }
    return false;
}

static enum vtp_departure_kind compare_screens(struct vtp_emulator *emulator,
                                               const struct vtp_screen *other)
{
    const struct vtp_screen *own = vtp_emulator_screen(emulator);
    g_autoptr(vtp_screen) reduced = vtp_screen_copy(other);
    enum vtp_departure_kind kind = VTP_DEPARTURE_NONE;

    vtp_abilities_reduce(vtp_emulator_abilities(emulator), reduced);
    for (int i = 0; i < own->rows * own->cols; i++) {
        if (vtp_cell_equal(&own->cells[i], &reduced->cells[i]))
            continue;
        if (!vtp_cell_same_text(&own->cells[i], &reduced->cells[i]))
            return has_half_character(own, i / own->cols) ? VTP_DEPARTURE_HALF : VTP_DEPARTURE_TEXT;
        kind = VTP_DEPARTURE_STYLE;
    }
    return kind || vtp_screen_cursor_equal(own, reduced) ? kind : VTP_DEPARTURE_CURSOR;
}

static enum vtp_departure_kind difference_after(struct replay *replay, guint count)
{
    struct vtp_emulator *emulator = replay->emulator;

    play_to(replay, count);

    struct vtp_terminal *reference = vtp_emulator_reference(emulator);
    enum vtp_departure_kind kind = compare_screens(emulator, vtp_terminal_screen(reference));
    g_autofree char *odd_mode = vtp_match_odd_mode(emulator);
    if (vtp_emulator_failure(emulator))
        return VTP_DEPARTURE_FAILURE;
    if (!kind && odd_mode)
        kind = VTP_DEPARTURE_MODE;
    if (!kind && strcmp(vtp_emulator_title(emulator), vtp_terminal_title(reference)) != 0)
        kind = VTP_DEPARTURE_TITLE;
    if (!kind &&
        (count_differs(replay, VTP_EFFECT_BELL) || count_differs(replay, VTP_EFFECT_FLASH)))
        kind = VTP_DEPARTURE_ALERT;
    return kind <= replay->least ? kind : VTP_DEPARTURE_NONE;
}

/* How many pieces it takes for the difference that lasts to the end to be there. */
static guint find_onset(struct replay *replay)
{
    const guint cells = (guint)vtp_rect_cells(vtp_rect_of_size(replay->setup->size));
    const guint looks = MAX(CELLS_IN_A_PASS / cells, LEAST_LOOKS);
    guint agrees = 0;
    guint differs = replay->pieces->len;

    while (differs - agrees > 1) {
        const guint stride = (differs - agrees + looks - 1) / looks;

        for (guint count = agrees + stride; count < differs; count += stride) {
            if (!difference_after(replay, count))
                agrees = count;
            if (vtp_emulator_failure(replay->emulator))
                break;
        }
        differs = MIN(differs, agrees + stride);
    }
    return differs;
}

/* Whether its screen is the one that the built-in terminal shows when it follows no entry. */
static bool acts_as_xterm(struct replay *replay)
{
    const struct vtp_emulator_setup plain = {.size = replay->setup->size,
                                             .features = replay->setup->features};
    g_autoptr(vtp_emulator) xterm = vtp_emulator_builtin();
    struct replay on_xterm = *replay;

    on_xterm.emulator = xterm;
    on_xterm.setup = &plain;
    on_xterm.played = G_MAXUINT;
    play_to(&on_xterm, replay->played);
    return !compare_screens(replay->emulator, vtp_emulator_screen(xterm));
}

static char *describe(enum vtp_departure_kind kind, const struct piece *piece, const char *bytes)
{
    GString *words = g_string_new(NULL);

    if (kind == VTP_DEPARTURE_FAILURE)
        g_string_append(words, "it fails at ");
    else if (kind == VTP_DEPARTURE_HALF)
        g_string_append(words, "it has half a wide character after ");
    else if (kind == VTP_DEPARTURE_ENTRY)
        g_string_append(words, "the entry describes a terminal that acts otherwise at ");
    else
        g_string_printf(words, "its %s differs after ", vtp_departure_name(kind));
    if (piece->size) {
        g_string_append_printf(words, "the resize to %dx%d", piece->size->cols, piece->size->rows);
        return g_string_free(words, FALSE);
    }

    const size_t length = piece->end - piece->start;
    g_autoptr(GPtrArray) decoded = vtp_decode(bytes + piece->start, length, 1);
    const char *meaning = decoded->len ? ((struct vtp_decoded *)decoded->pdata[0])->meaning : "";
    vtp_text_append_visible(g_string_append_c(words, '"'), bytes + piece->start,
                            (gssize)MIN(length, SHOWN_BYTES));
    g_string_append(words, length > SHOWN_BYTES ? "...\"" : "\"");
    if (*meaning && length <= SHOWN_BYTES)
        g_string_append_printf(words, " (%s)", meaning);
    g_string_append_printf(words, ", at byte %zu", piece->start);
    return g_string_free(words, FALSE);
}

static struct vtp_departure find_in_output(struct replay *replay)
{
    enum vtp_departure_kind kind = difference_after(replay, replay->pieces->len);
    if (!kind || replay->pieces->len == 0)
        return (struct vtp_departure){0};

    /* A cursor that is off soon puts text in the wrong place, so the screen's kinds go together. */
    replay->least =
        kind == VTP_DEPARTURE_FAILURE ? VTP_DEPARTURE_NONE : MAX(kind, VTP_DEPARTURE_CURSOR);

    const guint onset = find_onset(replay);
    const struct piece *piece = &g_array_index(replay->pieces, struct piece, onset - 1);
    const size_t context = MIN(piece->end, CONTEXT_BYTES);
    play_to(replay, onset - 1);

    const struct vtp_terminal *before = vtp_emulator_reference(replay->emulator);
    const bool at_edge = vtp_terminal_cursor(before).col == vtp_terminal_size(before).cols - 1;
    if (kind != VTP_DEPARTURE_FAILURE)
        kind = difference_after(replay, onset);
    if (!kind)
        return (struct vtp_departure){0};
    if (kind <= VTP_DEPARTURE_CURSOR && replay->setup->entry && acts_as_xterm(replay))
        kind = VTP_DEPARTURE_ENTRY;
    return (struct vtp_departure){
        .kind = piece->size && kind < VTP_DEPARTURE_RESIZE ? VTP_DEPARTURE_RESIZE : kind,
        .at_edge = at_edge,
        .bytes = g_string_new_len(replay->bytes + piece->end - context, (gssize)context),
        .words = describe(kind, piece, replay->bytes),
    };
}

static struct vtp_departure last_odd_input(const GPtrArray *odd_inputs, guint count)
{
    const GString *by_xterm = odd_inputs->pdata[count - 2];
    const GString *sent = odd_inputs->pdata[count - 1];
    GString *words = g_string_new("it sent \"");

    vtp_text_append_visible(words, sent->str, (gssize)MIN(sent->len, SHOWN_BYTES));
    vtp_text_append_visible(g_string_append(words, "\" where xterm sends \""), by_xterm->str,
                            (gssize)MIN(by_xterm->len, SHOWN_BYTES));
    return (struct vtp_departure){.kind = VTP_DEPARTURE_INPUT,
                                  .bytes = g_string_new_len(by_xterm->str, (gssize)by_xterm->len),
                                  .words = g_string_free(g_string_append_c(words, '"'), FALSE)};
}

struct vtp_departure vtp_departure_find(struct vtp_emulator *emulator,
                                        const struct vtp_emulator_setup *setup,
                                        const struct vtp_transcript *transcript,
                                        struct vtp_transcript_mark mark)
{
    g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(struct piece));
    struct replay replay = {
        .emulator = emulator,
        .setup = setup,
        .bytes = transcript->bytes->str,
        .pieces = pieces,
        .played = G_MAXUINT,
        .least = VTP_DEPARTURE_ALERT,
    };

    if (mark.bytes < VTP_TRANSCRIPT_BYTES)
        cut_transcript(&replay, transcript, mark);

    const struct vtp_departure departure = find_in_output(&replay);
    end_replay(&replay);
    return departure.kind || mark.odd_inputs == 0
               ? departure
               : last_odd_input(transcript->odd_inputs, mark.odd_inputs);
}

void vtp_departure_clear(struct vtp_departure *departure)
{
    if (departure->bytes)
        g_string_free(departure->bytes, TRUE);
    g_free(departure->words);
    *departure = (struct vtp_departure){0};
}
