/* Boards that run the first release of the gateware. It keeps variables of its own at the addresses
 * of later registers, so those must be neither believed nor written. */
#ifndef BP_REVISION_H
#define BP_REVISION_H

#include "host/backporch.h"
#include "host/control/registers.h"

/* Whether every release has this register, and understands this word in it. */
bool bp_in_first_release(unsigned address, uint32_t word);

/* From the word in the revision register. */
bool bp_is_first_release(uint32_t revision);

/* Gives the settings that the board lacks their defaults, which is how it behaves. */
void bp_default_missing_settings(uint32_t revision, uint32_t *words);

/* BP_DEVICE, with advice, if the board runs the first release. `feature` names what it lacks. */
bp_result bp_require_later_release(bp_device *device, const char *feature, bp_error *error);

#endif
