/* A driver includes this too, so it needs no library. */
#ifndef VTP_PLATFORM_LOCALE_NAMES_H
#define VTP_PLATFORM_LOCALE_NAMES_H

/* What systems call a UTF-8 locale, the preferred name first. */
#define VTP_UTF8_LOCALE_NAMES "C.UTF-8", "en_US.UTF-8", "UTF-8"

#endif
