/* The machine's variables. */
#ifndef VTP_DRIVER_VARIABLES_H
#define VTP_DRIVER_VARIABLES_H

#include "machine_state.h"

/* A variable holds its address once its handle is deleted, as by delwin. */
extern char vtp_variables_deleted_handle;

void vtp_variables_clear(struct vtp_machine *machine);
void vtp_variables_forget_handle(void *machine, void *handle);
void *vtp_variables_window(const struct vtp_machine *machine, size_t variable);

/* Instructions; see enum vtp_op. */
void vtp_variables_op_address(struct vtp_machine *m);
void vtp_variables_op_member(struct vtp_machine *m);
void vtp_variables_op_load(struct vtp_machine *m);
void vtp_variables_op_store(struct vtp_machine *m);
void vtp_variables_op_path(struct vtp_machine *m);

#endif
