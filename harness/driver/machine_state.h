/* Private to the machine: its state, and what all its instructions do with that. */
#ifndef VTP_DRIVER_MACHINE_STATE_H
#define VTP_DRIVER_MACHINE_STATE_H

#include "lifetime.h"
#include "limit.h"
#include "machine.h"
#include "optimise.h"
#include "port_curses.h"
#include "show.h"
#include "value.h"

struct vtp_machine_variable {
    enum vtp_type type;
    char *elements;
    size_t capacity;
};

/* Memory that lasts for one statement. */
struct vtp_machine_temporary {
    struct vtp_machine_temporary *next;
    void *memory;
};

struct vtp_machine {
    struct vtp_machine_variable *variables;
    size_t variable_count;
    struct vtp_value *stack;
    size_t stack_capacity;

    /* The statement that is running. */
    const unsigned char *next, *end;
    struct vtp_value *top; /* the first free place */
    struct vtp_machine_temporary *temporaries;
    WINDOW *window; /* the last one that it named */
    int has_drawn;
    enum vtp_answer answer;
    struct vtp_show_text value, outputs, wanted;

    struct vtp_lifetime life;
    struct vtp_limit limit;
    int got_key; /* the last get_wch stored a key code */
};

static inline void *vtp_machine_keep(struct vtp_machine *m, void *memory)
{
    struct vtp_machine_temporary *temporary = vtp_value_allocate(1, sizeof *temporary);

    *temporary = (struct vtp_machine_temporary){m->temporaries, memory};
    m->temporaries = temporary;
    return memory;
}

VTP_BEGIN_OPTIMISING

static inline unsigned long long vtp_machine_operand(struct vtp_machine *m)
{
    unsigned long long value = 0;

    for (unsigned shift = 0;; shift += 7) {
        const unsigned char byte = *m->next++;

        value |= (unsigned long long)(byte & 0x7f) << shift;
        if (!(byte & 0x80))
            return value;
    }
}

VTP_END_OPTIMISING

static inline void vtp_machine_push(struct vtp_machine *m, void *pointer)
{
    *m->top++ = (struct vtp_value){.pointer = pointer};
}

static inline void vtp_machine_refuse(struct vtp_machine *m, const char *why)
{
    m->answer = VTP_REFUSED;
    vtp_show_clear(&m->value);
    vtp_show_append(&m->value, why);
}

#endif
