#include "probe/unused.h"

#include "probe/table.h"

/* A terminal that lacks one of these ignores its usual string, which has no lasting effect. */
static const char *const common[] = {
    "home", "hpa",  "vpa", "cuu", "cud",   "cuf",  "cub",  "cbt",  "nel",   "el1", "ech", "ich",
    "dch",  "dch1", "il",  "il1", "dl",    "dl1",  "ri",   "indn", "rin",   "rep", "csr", "smir",
    "rmam", "bold", "dim", "rev", "invis", "smul", "sitm", "smxx", "civis", "BE",
};

char **vtp_unused_strings(const struct vtp_caps *caps)
{
    g_autoptr(GStrvBuilder) strings = g_strv_builder_new();
    for (size_t i = 0; i < G_N_ELEMENTS(common); i++) {
        if (vtp_caps_find(caps, common[i]) || vtp_caps_failed(caps, common[i]))
            continue;
        g_autoptr(GString) string = g_string_new(vtp_probe_find(common[i])->usual);
        g_string_replace(string, "\\E", "\033", 0);
        /* GNU screen shows SGR 3 as standout, which a picture cannot tell from italics. */
        if (g_strcmp0(vtp_caps_string(caps, "smso"), string->str) != 0)
            g_strv_builder_add_many(strings, common[i], string->str, NULL);
    }
    return g_strv_builder_end(strings);
}
