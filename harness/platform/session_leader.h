/*
 * What a keeper does where it cannot adopt orphans: it leads the program's session, and shares its
 * process group. macOS and the BSDs revoke a terminal when its session's leader exits. A leader
 * that outlives the program lets us still read the modes that the program left.
 */
#ifndef VTP_PLATFORM_SESSION_LEADER_H
#define VTP_PLATFORM_SESSION_LEADER_H

#include <signal.h>
#include <sys/types.h>

/* Makes the leader kill the group. SIGTERM will not do: a test may send that to the whole group. */
#define VTP_SESSION_LEADER_END SIGVTALRM

/*
 * Sends the caller's id through the socket, and later the program's wait status. The parent greets
 * it with one byte once the program has started. It kills the group, itself included, on
 * VTP_SESSION_LEADER_END or when the socket's other end closes. The caller has every signal
 * blocked, and its controlling terminal as standard input.
 */
_Noreturn void vtp_session_leader_run(pid_t program, int socket);

#endif
