/* Tables for programs to read: the names of the standard capabilities, and acs_map. */
#include "screen/terminal.h"

#include <string.h>

#include "platform/platform.h"
#include "window/acs.h"

enum {
    FLAGS = unibi_boolean_end_ - unibi_boolean_begin_ - 1,
    NUMBERS = unibi_numeric_end_ - unibi_numeric_begin_ - 1,
    STRINGS = unibi_string_end_ - unibi_string_begin_ - 1,
    CODE_SIZE = sizeof "am",
};

chtype acs_map[VTC_ACS_LETTERS];
const char *boolnames[FLAGS + 1];
const char *boolfnames[FLAGS + 1];
const char *boolcodes[FLAGS + 1];
const char *numnames[NUMBERS + 1];
const char *numfnames[NUMBERS + 1];
const char *numcodes[NUMBERS + 1];
const char *strnames[STRINGS + 1];
const char *strfnames[STRINGS + 1];
const char *strcodes[STRINGS + 1];

/* The termcap codes that terminfo(5) lists, in the order of a compiled entry. */
static char flag_codes[] =
    "bw am xb xs xn eo gn hc km hs in da db mi ms os es xt hz ul xo nx 5i HC NR NP ND cc ut hl "
    "YA YB YC YD YE YF YG bs ns nc MT NL pt xr ";
static char number_codes[] =
    "co it li lm sg pb vt ws Nl lh lw ma MW Co pa NC Ya Yb Yc Yd Ye Yf Yg Yh Yi Yj Yk Yl Ym Yn "
    "BT Yo Yp ug dC dN dB dT kn ";
static char string_codes[] =
    "bt bl cr cs ct cl ce cd ch CC cm do ho vi le CM ve nd ll up vs dc dl ds hd as mb md ti dm "
    "mh im mk mp mr so us ec ae me te ed ei se ue vb ff fs i1 is i3 if ic al ip kb ka kC kt kD "
    "kL kd kM kE kS k0 k1 k; k2 k3 k4 k5 k6 k7 k8 k9 kh kI kA kl kH kN kP kr kF kR kT ku ke ks "
    "l0 l1 la l2 l3 l4 l5 l6 l7 l8 l9 mo mm nw pc DC DL DO IC SF AL LE RI SR UP pk pl px ps pf "
    "po rp r1 r2 r3 rf rc cv sc sf sr sa st wi ta ts uc hu iP K1 K3 K2 K4 K5 pO rP ac pn kB SX "
    "RX SA RA XN XF eA LO LF @1 @2 @3 @4 @5 @6 @7 @8 @9 @0 %1 %2 %3 %4 %5 %6 %7 %8 %9 %0 &1 &2 "
    "&3 &4 &5 &6 &7 &8 &9 &0 *1 *2 *3 *4 *5 *6 *7 *8 *9 *0 #1 #2 #3 #4 %a %b %c %d %e %f %g %h "
    "%i %j !1 !2 !3 RF F1 F2 F3 F4 F5 F6 F7 F8 F9 FA FB FC FD FE FF FG FH FI FJ FK FL FM FN FO "
    "FP FQ FR FS FT FU FV FW FX FY FZ Fa Fb Fc Fd Fe Ff Fg Fh Fi Fj Fk Fl Fm Fn Fo Fp Fq Fr cb "
    "MC ML MR Lf SC DK RC CW WG HU DI QD TO PU fh PA WA u0 u1 u2 u3 u4 u5 u6 u7 u8 u9 op oc Ic "
    "Ip sp Sf Sb ZA ZB ZC ZD ZE ZF ZG ZH ZI ZJ ZK ZL ZM ZN ZO ZP ZQ ZR ZS ZT ZU ZV ZW ZX ZY ZZ "
    "Za Zb Zc Zd Ze Zf Zg Zh Zi Zj Zk Zl Zm Zn Zo Zp Zq Zr Zs Zt Zu Zv Zw Zx Zy Km Mi RQ Gm AF "
    "AB xl dv ci s0 s1 s2 s3 ML MT Xy Zz Yv Yw Yx Yy Yz YZ S1 S2 S3 S4 S5 S6 S7 S8 Xh Xl Xo Xr "
    "Xt Xv sA YI i2 rs nl bc ko ma G2 G3 G1 G4 GR GL GU GD GH GV GC ml mu bx ";

/* Terminates a code in place, and returns it. */
static const char *take_code(char *codes, size_t index)
{
    codes[CODE_SIZE * index + CODE_SIZE - 1] = '\0';
    return codes + CODE_SIZE * index;
}

_Static_assert(sizeof flag_codes + sizeof number_codes + sizeof string_codes ==
                   CODE_SIZE * (FLAGS + NUMBERS + STRINGS) + 3,
               "every capability that unibilium knows has a code");

/* Programs read the arrays before any call, and unibilium gives names only through functions. */
VTC_RUNS_AT_LOAD static void fill_tables(void)
{
    if (boolnames[0])
        return; /* ncurses was loaded first, so these are its arrays, which are read-only */
    for (unsigned letter = 0; letter < VTC_ACS_LETTERS; letter++)
        acs_map[letter] = vtc_acs_by_letter(letter) ? VTCURSES_ACS(letter) : 0;
    for (unsigned i = 0; i < FLAGS; i++) {
        boolnames[i] = unibi_short_name_bool(unibi_boolean_begin_ + 1 + i);
        boolfnames[i] = unibi_name_bool(unibi_boolean_begin_ + 1 + i);
        boolcodes[i] = take_code(flag_codes, i);
    }
    for (unsigned i = 0; i < NUMBERS; i++) {
        numnames[i] = unibi_short_name_num(unibi_numeric_begin_ + 1 + i);
        numfnames[i] = unibi_name_num(unibi_numeric_begin_ + 1 + i);
        numcodes[i] = take_code(number_codes, i);
    }
    for (unsigned i = 0; i < STRINGS; i++) {
        strnames[i] = unibi_short_name_str(unibi_string_begin_ + 1 + i);
        strfnames[i] = unibi_name_str(unibi_string_begin_ + 1 + i);
        strcodes[i] = take_code(string_codes, i);
    }
}

unsigned vtc_capability_position(const char *const *names, const char *name)
{
    for (unsigned i = 0; names[i]; i++)
        if (names[i][0] == name[0] && strcmp(names[i], name) == 0)
            return i + 1;
    return 0;
}
