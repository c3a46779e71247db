/* Results as bytes, for the way from a worker to its parent. Both ends are the same program. */
#ifndef VTP_RESULT_SERIALIZE_H
#define VTP_RESULT_SERIALIZE_H

#include "result/result.h"

void vtp_serialize_result(GByteArray *out, const GPtrArray *results);
/* bytes is all that one vtp_serialize_result() appended. */
GPtrArray *vtp_deserialize_result(const guint8 *bytes);

#endif
