/* The machine's instructions that check a call's arguments and make it; see enum vtp_op. */
#ifndef VTP_DRIVER_INVOKE_H
#define VTP_DRIVER_INVOKE_H

#include "machine_state.h"

void vtp_invoke_op_limit(struct vtp_machine *m);
void vtp_invoke_op_resize(struct vtp_machine *m);
void vtp_invoke_op_not_null(struct vtp_machine *m);
void vtp_invoke_op_call(struct vtp_machine *m);

#endif
