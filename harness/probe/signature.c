#include "probe/signature.h"

#include "base/spelling.h"

#include <glib.h>
#include <string.h>
#include <unibilium.h>

/* Any other standard string is a key if it starts with k, and else is sent without parameters. */
static const struct {
    struct vtp_signature signature;
    const char *names;
} groups[] = {
    {{VTP_USE_OUTPUT, "n"},
     "cub cud cuf cuu dch dl ech hpa ich il indn rin vpa mvpa mc5p scp setab setaf setb setf "
     "setcolor slength slines wingo dispc Ss Smulx Setulc Setulc1 setal Sync XM Csr"},
    {{VTP_USE_OUTPUT, "N"}, "tsl chr cpi cvr lpi getm rcsd scs S0"},
    {{VTP_USE_OUTPUT, "nn"}, "csr cup mrcup smglr smgtb WS"},
    {{VTP_USE_OUTPUT, "Nn"}, "rep birep"},
    {{VTP_USE_OUTPUT, "nN"}, "smgbp smglp smgrp smgtp scsd"},
    {{VTP_USE_OUTPUT, "nnn"}, "setrgbf setrgbb"},
    {{VTP_USE_OUTPUT, "NNN"}, "defc sclk"},
    {{VTP_USE_OUTPUT, "nnnn"}, "initc"},
    {{VTP_USE_OUTPUT, "NNNN"}, "wind"},
    {{VTP_USE_OUTPUT, "NNNNN"}, "cwin Rect"},
    {{VTP_USE_OUTPUT, "NNNNNN"}, "sgr1"},
    {{VTP_USE_OUTPUT, "nNNNNNN"}, "initp"},
    {{VTP_USE_OUTPUT, "NNNNNNNNN"}, "sgr"},
    {{VTP_USE_OUTPUT, "s"}, "Cs dial qdial KJ Swd"},
    {{VTP_USE_OUTPUT, "ns"}, "pfkey pfloc pfx pln"},
    {{VTP_USE_OUTPUT, "nss"}, "pfxl"},
    {{VTP_USE_OUTPUT, "Ss"}, "Ms Hls"},
    {{VTP_USE_OUTPUT, "NN"}, "Cmg"},
    {{VTP_USE_OUTPUT, ""},
     "BD BE CE CS Cr E0 E3 RV Rmol Se Smol TS XR Z0 Z1 blink2 csl fd fe grbom gsbom norm ol opaq "
     "rmxx smul2 smxx Clmg Dsbp Dseks Dsfcs Dsmg Enbp Eneks Enfcs Enmg"},
    {{VTP_USE_KEY, ""}, "PS PE"},
    {{VTP_USE_DATA, ""},
     "acsc box1 cmdch colornm csin csnm devt fln if iprog lf0 lf1 lf2 lf3 lf4 lf5 lf6 lf7 lf8 lf9 "
     "lf10 minfo pad porder rf subcs supcs u0 u1 u2 u3 u4 u5 u6 u8 xoffc xonc OTko OTma OTG1 OTG2 "
     "OTG3 OTG4 OTGC OTGD OTGH OTGL OTGR OTGU OTGV AN AX C0 C8 CO G0 NQ OL RGB Su Sxl TF Tc U8 XC "
     "XF XT Bidi Nobr fullkbd rv xm xr"},
};

static void add_name(GHashTable *table, const char *name, const struct vtp_signature *signature)
{
    g_hash_table_insert(table, (char *)g_intern_string(name), (void *)signature);
}

static const struct vtp_signature key = {VTP_USE_KEY, ""};

static GHashTable *known_names(void)
{
    static const struct vtp_signature output = {VTP_USE_OUTPUT, ""};
    static const struct vtp_signature data = {VTP_USE_DATA, ""};
    static GHashTable *table;
    if (table)
        return table;
    table = g_hash_table_new(g_str_hash, g_str_equal);
    for (enum unibi_boolean i = unibi_boolean_begin_ + 1; i < unibi_boolean_end_; i++)
        add_name(table, unibi_short_name_bool(i), &data);
    for (enum unibi_numeric i = unibi_numeric_begin_ + 1; i < unibi_numeric_end_; i++)
        add_name(table, unibi_short_name_num(i), &data);
    for (enum unibi_string i = unibi_string_begin_ + 1; i < unibi_string_end_; i++)
        add_name(table, unibi_short_name_str(i), *unibi_short_name_str(i) == 'k' ? &key : &output);
    for (size_t i = 0; i < G_N_ELEMENTS(groups); i++) {
        g_auto(GStrv) names = g_strsplit(groups[i].names, " ", -1);
        for (char **name = names; *name; name++)
            add_name(table, *name, &groups[i].signature);
    }
    return table;
}

struct vtp_signature vtp_signature_of(const char *name)
{
    const struct vtp_signature *known = g_hash_table_lookup(known_names(), name);
    if (known)
        return *known;
    /* user_caps(5): ncurses takes every extended string that starts with k for a key. */
    return *name == 'k' ? key : (struct vtp_signature){VTP_USE_UNKNOWN, ""};
}

const char *vtp_signature_nearest(const char *name)
{
    struct vtp_spelling spelling = {.word = name};
    GList *names = g_list_sort(g_hash_table_get_keys(known_names()), (GCompareFunc)strcmp);
    for (const GList *known = names; known; known = known->next)
        vtp_spelling_offer(&spelling, known->data);
    g_list_free(names);
    return spelling.nearest;
}
