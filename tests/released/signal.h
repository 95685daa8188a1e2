/* The input with which the files in 0.1.0/ were recorded: the generator's NTSC bars, with a VIRS.
 */
#ifndef TESTS_RELEASED_SIGNAL_H
#define TESTS_RELEASED_SIGNAL_H

#include "tests/support/test.h"

#define RELEASED "tests/released/0.1.0/"

/* The options of backporch-sim that play it for ever. */
const char *signal_options(void);

#endif
