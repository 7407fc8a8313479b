/* Handing what a reader gathered to the database. */
#ifndef IMPORT_DEPOSIT_H
#define IMPORT_DEPOSIT_H

#include "import/intake.h"

/* Stores the values gathered so far, and frees them. A day that the file gives twice, with
 * different values, counts as a bad row. */
bool deposit_portion(Intake *intake, Error *error);
/* Stores the rest, and ties each source to its station. */
bool deposit_harvest(Intake *intake, Error *error);

#endif
