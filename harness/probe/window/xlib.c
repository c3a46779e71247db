#include "probe/window/xlib.h"

#include "base/error.h"

#include <dlfcn.h>
#include <stddef.h>
#include <string.h>

struct symbol {
    const char *name;
    size_t offset; /* in struct vtp_xlib */
};

#define SYMBOL(result, name, ...) {#name, offsetof(struct vtp_xlib, name)},
static const struct symbol xlib_symbols[] = {VTP_XLIB_CALLS(SYMBOL){0}};
static const struct symbol xtest_symbols[] = {VTP_XTEST_CALLS(SYMBOL){0}};

static bool load(struct vtp_xlib *calls, const char *file, const char *package,
                 const struct symbol *symbols, GError **error)
{
    void *library = dlopen(file, RTLD_NOW | RTLD_LOCAL);
    void *address = library;
    for (const struct symbol *symbol = symbols; address && symbol->name; symbol++) {
        address = dlsym(library, symbol->name);
        memcpy((char *)calls + symbol->offset, (const void *)&address, sizeof address);
    }
    return address || vtp_error_set(error, VTP_CANNOT_RUN,
                                    "--window needs %s; install it (on Debian, the package %s): %s",
                                    file, package, dlerror());
}

const struct vtp_xlib *vtp_xlib_load(GError **error)
{
    static struct vtp_xlib calls;
    return load(&calls, "libX11.so.6", "libx11-6", xlib_symbols, error) &&
                   load(&calls, "libXtst.so.6", "libxtst6", xtest_symbols, error)
               ? &calls
               : NULL;
}
