/* The termcap calls, answered from terminfo. */
#include "screen/terminal.h"

#include <string.h>
#include <unistd.h>

char PC;
char *UP;
char *BC;
short ospeed;

/* The codes that terminfo(5) lists, in the order of a compiled entry. */
static const char flag_codes[] =
    "bw am xb xs xn eo gn hc km hs in da db mi ms os es xt hz ul xo nx 5i HC NR NP ND cc ut hl "
    "YA YB YC YD YE YF YG bs ns nc MT NL pt xr ";
static const char number_codes[] =
    "co it li lm sg pb vt ws Nl lh lw ma MW Co pa NC Ya Yb Yc Yd Ye Yf Yg Yh Yi Yj Yk Yl Ym Yn "
    "BT Yo Yp ug dC dN dB dT kn ";
static const char string_codes[] =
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

/* Counting from 1; 0 if there is none. Only two characters of the id count. */
static unsigned find_code(const char *codes, const char *id)
{
    for (unsigned place = 1; *codes; codes += 3, place++)
        if (codes[0] == id[0] && codes[1] == id[1])
            return place;
    return 0;
}

/* Extended capabilities with names of two characters can be had too. */
static bool take_id(const char *id, char name[3])
{
    if (!cur_term || !id || !id[0])
        return false;
    memcpy(name, id, 2);
    name[2] = '\0';
    return true;
}

/* termcap has no call that frees an entry, so each is loaded once. */
int tgetent(char *buffer, const char *name) /* NOLINT(readability-non-const-parameter): X/Open */
{
    (void)buffer;
    TERMINAL *known = vtc_terminal_find(vtc_terminal_name(name), STDOUT_FILENO);
    int status = 0;
    if (known)
        cur_term = known;
    else if (setupterm(name, STDOUT_FILENO, &status) == ERR)
        return status < 0 ? -1 : 0;
    const char *pad = vtc_entry_string(cur_term->entry, unibi_pad_char);
    PC = *(pad ? pad : "");
    UP = tgetstr("up", NULL);
    BC = tgetstr("bc", NULL);
    ospeed = (short)cfgetospeed(&cur_term->line.active);
    return 1;
}

int tgetflag(const char *id)
{
    char name[3];
    if (!take_id(id, name))
        return 0;
    const char *left = vtc_entry_string(cur_term->entry, unibi_cursor_left);
    if (strcmp(name, "bs") == 0 && left)
        return strcmp(left, "\b") == 0;
    unsigned place = find_code(flag_codes, name);
    return place ? vtc_entry_flag(cur_term->entry, unibi_boolean_begin_ + place)
                 : vtc_entry_ext_flag(cur_term->entry, name);
}

int tgetnum(const char *id)
{
    char name[3];
    if (!take_id(id, name))
        return -1;
    unsigned place = find_code(number_codes, name);
    return place ? vtc_entry_number(cur_term->entry, unibi_numeric_begin_ + place)
                 : vtc_entry_ext_number(cur_term->entry, name);
}

char *tgetstr(const char *id, char **area)
{
    char name[3];
    if (!take_id(id, name))
        return NULL;
    unsigned place = find_code(string_codes, name);
    const char *value = place ? vtc_entry_string(cur_term->entry, unibi_string_begin_ + place)
                              : vtc_entry_ext_string(cur_term->entry, name);
    if (!value || !area || !*area)
        return (char *)value;
    char *copy = *area;
    *area = stpcpy(copy, value) + 1;
    return copy;
}
