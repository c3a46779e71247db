#include "compare/exclusion.h"

#include "base/error.h"
#include "base/spelling.h"

static size_t unspecified_count(void)
{
    size_t count = 0;
    while (vtp_exclusions_unspecified[count].name)
        count++;
    return count;
}

const struct vtp_exclusion *vtp_exclusion_at(size_t index)
{
    const size_t first_fault = unspecified_count();
    const struct vtp_exclusion *exclusion = index < first_fault
                                                ? &vtp_exclusions_unspecified[index]
                                                : &vtp_exclusions_ncurses[index - first_fault];
    return exclusion->name ? exclusion : NULL;
}

/* The bits of the exclusions that a word names. */
static guint64 select_by(struct vtp_spelling *spelling)
{
    guint64 bits = 0;
    const struct vtp_exclusion *exclusion;
    for (size_t i = 0; (exclusion = vtp_exclusion_at(i)); i++) {
        const char *const names[] = {
            exclusion->name, i < unspecified_count() ? "unspecified" : "ncurses", "all", NULL};
        if (g_strv_contains(names, spelling->word))
            bits |= (guint64)1 << i;
        for (const char *const *name = names; *name; name++)
            vtp_spelling_offer(spelling, *name);
    }
    return bits;
}

static bool is_ncurses(const struct vtp_port *port)
{
    const char *version = vtp_port_version(port);
    return version && g_str_has_prefix(version, "ncurses");
}

bool vtp_exclusion_choose(struct vtp_compare_setup *setup, const char *const *included,
                          GError **error)
{
    const bool has_ncurses = is_ncurses(setup->ports[0]) || is_ncurses(setup->ports[1]);
    setup->exclusions =
        select_by(&(struct vtp_spelling){.word = has_ncurses ? "all" : "unspecified"});
    for (; included && *included; included++) {
        struct vtp_spelling spelling = {.word = *included};
        const guint64 bits = select_by(&spelling);
        if (bits == 0) {
            g_autofree char *hint = vtp_spelling_hint(&spelling);
            return vtp_error_set(error, VTP_BAD_INPUT,
                                 "--include takes a name from --list-exclusions, not '%s'%s",
                                 *included, hint);
        }
        setup->exclusions &= ~bits;
    }
    return true;
}
