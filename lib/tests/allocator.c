#include "allocator.h"

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);

struct allocator allocator;

static bool fails(void)
{
    allocator.calls++;
    if (allocator.countdown == 0 || --allocator.countdown > 0)
        return false;
    errno = ENOMEM;
    return true;
}

static void *counted(void *block)
{
    allocator.live_blocks += block != NULL;
    return block;
}

void *__wrap_malloc(size_t size)
{
    return fails() ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size)
{
    return fails() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size)
{
    if (!block)
        return __wrap_malloc(size);
    return fails() ? NULL : __real_realloc(block, size);
}

void __wrap_free(void *block)
{
    allocator.live_blocks -= block != NULL;
    __real_free(block);
}
