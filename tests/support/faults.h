/* Makes the Nth allocation, write or sync of this process go wrong. */
#ifndef TESTS_SUPPORT_FAULTS_H
#define TESTS_SUPPORT_FAULTS_H

#include <stdbool.h>

typedef enum {
    FAULT_ALLOCATION, /* of climdesk's own */
    FAULT_SQLITE_ALLOCATION,
    FAULT_WRITE,
    FAULT_SYNC,
    FAULT_FULL_DISK,  /* that write and all later ones */
    FAULT_POWER_LOSS, /* before that write, sync or deletion: any part of what is not synced is lost
                       */
    FAULT_KINDS
} Fault;

extern const char *const FAULT_NAMES[FAULT_KINDS];

enum { EXIT_POWER_LOSS = 77 };

/* For a process of its own. With `nth` 0 it only counts. */
void fault_arm(Fault fault, long nth);
long fault_chances(void);
/* Drops what is not synced, as if the power went now. */
void fault_cut_power(void);

#endif
