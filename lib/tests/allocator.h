/* The linker sends every allocation of the core through allocator.c, to be counted or refused. */
#ifndef VTC_TESTS_ALLOCATOR_H
#define VTC_TESTS_ALLOCATOR_H

struct allocator {
    int countdown; /* to the allocation that fails; 0 once it has, or if none is to */
    int calls;     /* of malloc, calloc and realloc */
    int live_blocks;
};

extern struct allocator allocator;

#endif
