/* Each carry_ function moves a value in whichever direction the wire runs, so both ends agree. */
#include "result/serialize.h"

#include "snapshot/screen.h"
#include "terminal/effect.h"

#include <string.h>

struct wire {
    GByteArray *out; /* NULL when unpacking */
    const guint8 *in;
};

static void carry_plain(struct wire *wire, void *value, size_t size)
{
    if (wire->out) {
        g_byte_array_append(wire->out, value, (guint)size);
    } else {
        g_assert(wire->in);
        memcpy(value, wire->in, size);
        wire->in += size;
    }
}
#define CARRY(wire, value) carry_plain((wire), &(value), sizeof(value))

/* Returns block itself when packing, and a new copy when unpacking. An empty block is NULL. */
static void *carry_block(struct wire *wire, const void *block, size_t *size)
{
    carry_plain(wire, size, sizeof *size);
    void *here = wire->out ? (void *)block : g_malloc(*size);
    if (here && *size > 0)
        carry_plain(wire, here, *size);
    return here;
}

static void carry_string(struct wire *wire, char **string)
{
    size_t size = *string ? strlen(*string) + 1 : 0;
    char *carried = carry_block(wire, *string, &size);
    if (!wire->out) {
        g_free(*string);
        *string = carried;
    }
}

static void carry_screen(struct wire *wire, struct vtp_screen **screen)
{
    size_t size = *screen ? vtp_screen_bytes(*screen) : 0;
    *screen = carry_block(wire, *screen, &size);
}

static void carry_bytes(struct wire *wire, GBytes **bytes)
{
    bool present = *bytes != NULL;
    CARRY(wire, present);
    if (!present)
        return;
    size_t size = 0;
    void *data = carry_block(wire, *bytes ? g_bytes_get_data(*bytes, &size) : NULL, &size);
    if (!wire->out)
        *bytes = g_bytes_new_take(data, size);
}

static guint carry_count(struct wire *wire, guint count)
{
    CARRY(wire, count);
    return count;
}

static void carry_effects(struct wire *wire, GArray **effects)
{
    const guint count = carry_count(wire, *effects ? (*effects)->len : 0);
    if (!wire->out)
        *effects = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(struct vtp_effect)), count);
    if (count > 0)
        carry_plain(wire, (*effects)->data, count * sizeof(struct vtp_effect));
}

static void carry_finding(struct wire *wire, struct vtp_finding *finding)
{
    CARRY(wire, finding->advisory);
    CARRY(wire, finding->emulator_differs);
    CARRY(wire, finding->excused);
    CARRY(wire, finding->line);
    CARRY(wire, finding->digest);
    CARRY(wire, finding->included_line);
    carry_string(wire, &finding->included_file);
    carry_string(wire, &finding->source);
    carry_string(wire, &finding->message);
    carry_screen(wire, &finding->expected);
    carry_screen(wire, &finding->actual);
    carry_screen(wire, &finding->scrollback);
    carry_bytes(wire, &finding->bytes);
    carry_bytes(wire, &finding->expected_png);
    carry_bytes(wire, &finding->actual_png);
    for (guint i = 0, count = carry_count(wire, finding->details->len); i < count; i++) {
        if (!wire->out)
            g_ptr_array_add(finding->details, vtp_result_detail_new(NULL, NULL));
        struct vtp_detail *detail = finding->details->pdata[i];
        carry_string(wire, &detail->label);
        carry_string(wire, &detail->text);
    }
}

static void carry_frame(struct wire *wire, struct vtp_frame *frame)
{
    CARRY(wire, frame->line);
    carry_string(wire, &frame->source);
    carry_screen(wire, &frame->screen);
    carry_effects(wire, &frame->effects);
    carry_bytes(wire, &frame->bytes);
}

static void carry_result(struct wire *wire, struct vtp_result *result)
{
    char **const strings[] = {&result->name, &result->file, &result->rule,   &result->rule_text,
                              &result->port, &result->term, &result->reason, &result->emulator};
    for (size_t i = 0; i < G_N_ELEMENTS(strings); i++)
        carry_string(wire, strings[i]);
    for (guint i = 0, count = carry_count(wire, result->findings->len); i < count; i++)
        carry_finding(wire, wire->out ? result->findings->pdata[i]
                                      : vtp_result_add_finding(result, false, "%s", ""));
    for (guint i = 0, count = carry_count(wire, result->frames->len); i < count; i++)
        carry_frame(wire, wire->out ? result->frames->pdata[i] : vtp_result_add_frame(result));
    for (guint i = 0, count = carry_count(wire, result->warnings->len); i < count; i++) {
        if (!wire->out)
            g_ptr_array_add(result->warnings, NULL);
        carry_string(wire, (char **)&result->warnings->pdata[i]);
    }
    CARRY(wire, result->line);
    CARRY(wire, result->is_program);
    CARRY(wire, result->crashed);
    CARRY(wire, result->emulator_failed);
    CARRY(wire, result->port_lacks);
    CARRY(wire, result->bytes);
    CARRY(wire, result->updated);
    carry_string(wire, &result->update_diff);
    /* Last, because adding a finding changes it. */
    CARRY(wire, result->verdict);
}

void vtp_serialize_result(GByteArray *out, const GPtrArray *results)
{
    struct wire wire = {.out = out};
    for (guint i = 0, count = carry_count(&wire, results->len); i < count; i++)
        carry_result(&wire, results->pdata[i]);
}

GPtrArray *vtp_deserialize_result(const guint8 *bytes)
{
    struct wire wire = {.in = bytes};
    GPtrArray *results = vtp_result_array_new();
    for (guint i = 0, count = carry_count(&wire, 0); i < count; i++) {
        g_ptr_array_add(results, vtp_result_new(NULL));
        carry_result(&wire, results->pdata[i]);
    }
    return results;
}
