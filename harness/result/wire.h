/* Results as bytes, for the way from a worker to its parent. Both ends are the same program. */
#ifndef VTP_RESULT_WIRE_H
#define VTP_RESULT_WIRE_H

#include "result/result.h"

void vtp_wire_pack(GByteArray *out, const GPtrArray *results);
/* bytes is all that one vtp_wire_pack() appended. */
GPtrArray *vtp_wire_unpack(const guint8 *bytes);

#endif
