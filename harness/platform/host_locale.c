#include "platform/extensions.h"

#include "platform/host_locale.h"
#include "platform/locale_names.h"

#include <glib.h>
#include <locale.h>
#include <string.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

const char *vtp_host_utf8_locale(void)
{
    static const char *const names[] = {VTP_UTF8_LOCALE_NAMES};
    static const char *found;
    static size_t tried;

    for (; !found && tried < G_N_ELEMENTS(names); tried++) {
        const locale_t locale = newlocale(LC_CTYPE_MASK, names[tried], (locale_t)0);

        if (locale) {
            found = names[tried];
            freelocale(locale);
        }
    }
    return found;
}

static const char *locale_name(bool utf8)
{
    return utf8 && vtp_host_utf8_locale() ? vtp_host_utf8_locale() : "C";
}

#if defined __NetBSD__ || defined VTP_PORTABLE

/* Without uselocale(), the locale of the whole process has to change. */
void *vtp_host_enter_locale(bool utf8)
{
    const char *present = setlocale(LC_CTYPE, NULL);

    if (strcmp(present, locale_name(utf8)) == 0)
        return NULL;

    char *previous = g_strdup(present);
    (void)setlocale(LC_CTYPE, locale_name(utf8));
    return previous;
}

void vtp_host_leave_locale(void *previous)
{
    if (previous)
        (void)setlocale(LC_CTYPE, previous);
    g_free(previous);
}

#else

void *vtp_host_enter_locale(bool utf8)
{
    static locale_t locales[2];

    if (!locales[utf8])
        locales[utf8] = newlocale(LC_CTYPE_MASK, locale_name(utf8), (locale_t)0);
    return uselocale(locales[utf8]);
}

void vtp_host_leave_locale(void *previous)
{
    uselocale(previous);
}

#endif
