/* Finding and reading compiled entries. unibilium's own readers stop at 4,096 bytes. */
#include "terminfo/entry.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "platform/platform.h"

enum {
    MAX_ENTRY_SIZE = 32768, /* term(5) */
};

static ssize_t read_all(int fd, char *bytes, size_t capacity)
{
    size_t length = 0;
    while (length < capacity) {
        ssize_t count = read(fd, bytes + length, capacity - length);
        if (count == 0)
            break;
        if (count < 0 && errno != EINTR)
            return -1;
        length += count > 0 ? (size_t)count : 0;
    }
    return (ssize_t)length;
}

struct vtc_entry *vtc_entry_from_file(const char *path)
{
    int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (fd < 0)
        return NULL;
    char bytes[MAX_ENTRY_SIZE];
    ssize_t length = read_all(fd, bytes, sizeof bytes);
    int error = errno;
    close(fd);
    errno = error;
    return length < 0 ? NULL : vtc_entry_from_bytes(bytes, (size_t)length);
}

struct entry_search {
    const char *name;
    struct vtc_entry *entry;
    int error; /* ENOENT until a file turns up that cannot be used */
};

/* The folder is named by the entry's first letter or, as on macOS, by that in hexadecimal. */
static void search_tree(struct entry_search *search, const char *tree, size_t length,
                        const char *suffix)
{
    for (int hex = 0; hex < 2 && !search->entry && search->error != ENOMEM; hex++) {
        char path[PATH_MAX];
        int size = snprintf(path, sizeof path, hex ? "%.*s%s/%02x/%s" : "%.*s%s/%c/%s", (int)length,
                            tree, suffix, (unsigned char)search->name[0], search->name);
        if (size < 0 || (size_t)size >= sizeof path)
            return;
        search->entry = vtc_entry_from_file(path);
        if (!search->entry && (errno == EINVAL || errno == ENOMEM))
            search->error = errno;
    }
}

/* terminfo(5): an empty item stands for the system's own folder, the first of the built-in list. */
static void search_list(struct entry_search *search, const char *list)
{
    while (list) {
        size_t length = strcspn(list, ":");
        const char *tree = length > 0 ? list : unibi_terminfo_dirs;
        if (strcspn(tree, ":") > 0)
            search_tree(search, tree, strcspn(tree, ":"), "");
        list = list[length] ? list + length + 1 : NULL;
    }
}

/* The value of a hexadecimal digit, or of a digit in either alphabet of RFC 4648's base 64; or -1.
 */
static int digit_value(char digit, int bits)
{
    const char *digits = bits == 4
                             ? "0123456789abcdefABCDEF"
                             : "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/-_";
    const char *found = strchr(digits, digit);
    int value = found ? (int)(found - digits) : -1;
    return value < 1 << bits ? value : value - (bits == 4 ? 6 : 2);
}

/* A compiled entry as `infocmp -Q` prints it. It counts only if it has the name that is sought. */
static void search_encoded(struct entry_search *search, const char *text, int digit_bits)
{
    unsigned char bytes[MAX_ENTRY_SIZE];
    size_t length = 0;
    unsigned pending = 0;
    for (int bits = 0; *text && *text != '=' && length < sizeof bytes; text++) {
        int value = digit_value(*text, digit_bits);
        if (value < 0)
            return;
        pending = (pending & 0xff) << digit_bits | (unsigned)value;
        bits += digit_bits;
        if (bits >= 8) {
            bits -= 8;
            bytes[length++] = (unsigned char)(pending >> bits);
        }
    }
    struct vtc_entry *entry = vtc_entry_from_bytes(bytes, length);
    if (!entry)
        search->error = errno;
    else if (vtc_entry_has_name(entry, search->name))
        search->entry = entry;
    else
        vtc_entry_free(entry);
}

/* A set-user-ID program must not open files of its caller's choosing. */
static const char *trusted_variable(const char *name)
{
    const char *value = getenv(name);
    return value && *value && !vtc_platform_is_privileged() ? value : NULL;
}

/* In the order of ncurses(3NCURSES), under TERMINFO. */
struct vtc_entry *vtc_entry_from_name(const char *name)
{
    struct entry_search search = {.name = name, .error = ENOENT};
    if (name[0] != '\0' && name[0] != '.' && !strchr(name, '/')) {
        const char *own = trusted_variable("TERMINFO");
        const char *home = trusted_variable("HOME");
        if (own && (strncmp(own, "hex:", 4) == 0 || strncmp(own, "b64:", 4) == 0))
            search_encoded(&search, own + 4, own[0] == 'h' ? 4 : 6);
        else if (own)
            search_tree(&search, own, strlen(own), "");
        if (home)
            search_tree(&search, home, strlen(home), "/.terminfo");
        search_list(&search, trusted_variable("TERMINFO_DIRS"));
        search_list(&search, unibi_terminfo_dirs);
    }
    if (!search.entry)
        errno = search.error;
    return search.entry;
}
