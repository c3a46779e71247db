#include "platform/extensions.h"

#include "guarded_memory.h"
#include "optimise.h"
#include "stand_ins.h"

#include <errno.h>
#include <stdint.h>
#include <string.h>
#ifdef VTP_REPLACES_MALLOC
#include <sys/mman.h>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum {
    FILLED_STACK_BYTES = 8 * 1024,
    ARENA_BYTES = 48 << 20,
    LARGEST_GUARDED_BLOCK = 128 * 1024,
    BLOCK_ALIGNMENT = 16,
    NARROW_GAP = 32, /* half of that is checked on each side of a block */
    WIDE_GAP = 4096,
    GAPS_FILLED_AHEAD = 64,
    MAPPED_STEP_BYTES = 64 * 1024,
    MOST_GUARDED_BLOCKS = ARENA_BYTES / NARROW_GAP
};

struct guarded_block {
    uint32_t start;
    uint32_t size; /* FREED_BLOCK once it is */
};

#define FREED_BLOCK UINT32_MAX

static struct {
    int is_on;
    int fill;
    size_t gap;
    unsigned char intact_gap[NARROW_GAP];
    unsigned char *arena;
    size_t used, filled, mapped;
    struct guarded_block *blocks; /* in the order of their addresses */
    size_t count;
    int faults; /* of the blocks that have been freed */
} guarded;

void vtp_memory_guard(int fill)
{
    guarded.is_on = 1;
    guarded.fill = fill;
    guarded.used = guarded.gap = fill % 2 ? WIDE_GAP : NARROW_GAP;
    memset(guarded.intact_gap, fill, sizeof guarded.intact_gap);
#ifdef M_PERTURB
    /* For the C library's blocks. New memory gets the complement, and 0 would turn it off. */
    (void)mallopt(M_PERTURB, 0x1ff ^ fill);
#endif
#ifdef VTP_REPLACES_MALLOC
    void *memory = mmap(NULL, ARENA_BYTES + MOST_GUARDED_BLOCKS * sizeof *guarded.blocks,
                        PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (memory == MAP_FAILED)
        return;
    /* Clearing a huge page takes longer than most scenarios, but wide gaps soon use many. */
    (void)madvise(memory, ARENA_BYTES + MOST_GUARDED_BLOCKS * sizeof *guarded.blocks,
                  guarded.gap == WIDE_GAP ? MADV_HUGEPAGE : MADV_NOHUGEPAGE);
    guarded.arena = memory;
    guarded.blocks = (void *)(guarded.arena + ARENA_BYTES);
#endif
}

void vtp_memory_fill_stack(void)
{
    /* Through a volatile pointer, so that the compiler keeps a store which nothing reads. */
    static void *(*const volatile fill_memory)(void *, int, size_t) = memset;
    char stack[FILLED_STACK_BYTES];

    if (guarded.is_on)
        fill_memory(stack, guarded.fill, sizeof stack);
}

/* One request for many pages is cheaper than a fault for each. */
static void map_arena(size_t end)
{
    const size_t start = guarded.mapped;

    guarded.mapped = (end + MAPPED_STEP_BYTES - 1) / MAPPED_STEP_BYTES * MAPPED_STEP_BYTES;
#if defined VTP_REPLACES_MALLOC && defined MADV_POPULATE_WRITE
    const int saved_errno = errno;

    (void)madvise(guarded.arena + start, guarded.mapped - start, MADV_POPULATE_WRITE);
    errno = saved_errno;
#else
    (void)start;
#endif
}

VTP_BEGIN_OPTIMISING

void *vtp_memory_allocate(size_t size)
{
    if (!guarded.arena || size > LARGEST_GUARDED_BLOCK)
        return NULL;

    const size_t start = guarded.used;
    const size_t end =
        start + (size + guarded.gap + BLOCK_ALIGNMENT - 1) / BLOCK_ALIGNMENT * BLOCK_ALIGNMENT;
    const size_t ahead = end + GAPS_FILLED_AHEAD * guarded.gap;
    if (ahead > ARENA_BYTES)
        return NULL;
    if (ahead > guarded.mapped)
        map_arena(ahead);
    if (guarded.fill)
        memset(guarded.arena + guarded.filled, guarded.fill, ahead - guarded.filled);
    guarded.filled = ahead;
    guarded.used = end;
    guarded.blocks[guarded.count++] = (struct guarded_block){(uint32_t)start, (uint32_t)size};
    return guarded.arena + start;
}

int vtp_memory_holds(const void *address)
{
    return guarded.arena && (uintptr_t)address - (uintptr_t)guarded.arena < ARENA_BYTES;
}

/* NULL unless a block that is in use starts there. */
static struct guarded_block *find_block(const void *address)
{
    const size_t start = (size_t)((const unsigned char *)address - guarded.arena);

    for (size_t low = 0, high = guarded.count; low < high;) {
        /* Most blocks are freed soon. */
        const size_t middle = high == guarded.count ? high - 1 : (low + high) / 2;

        if (guarded.blocks[middle].start == start)
            return guarded.blocks[middle].size == FREED_BLOCK ? NULL : &guarded.blocks[middle];
        if (guarded.blocks[middle].start < start)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

static int is_overrun(const struct guarded_block *block)
{
    const unsigned char *start = guarded.arena + block->start;

    return memcmp(start + block->size, guarded.intact_gap, NARROW_GAP / 2) != 0 ||
           memcmp(start - NARROW_GAP / 2, guarded.intact_gap, NARROW_GAP / 2) != 0;
}

size_t vtp_memory_size(const void *address)
{
    const struct guarded_block *block = find_block(address);

    return block ? block->size : 0;
}

void vtp_memory_free(void *address)
{
    struct guarded_block *block = find_block(address);

    guarded.faults += !block || is_overrun(block);
    if (!block)
        return;
    memset(address, guarded.fill, block->size);
    block->size = FREED_BLOCK;
}

int vtp_memory_faults(void)
{
    int faults = guarded.faults;

    for (size_t i = 0; i < guarded.count; i++)
        faults += guarded.blocks[i].size != FREED_BLOCK && is_overrun(&guarded.blocks[i]);
    return guarded.count ? faults : -1;
}

VTP_END_OPTIMISING
