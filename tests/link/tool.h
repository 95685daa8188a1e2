/* Running the sanitized host tool against the gateware, through libftdi and the virtual USB. */
#ifndef TESTS_LINK_TOOL_H
#define TESTS_LINK_TOOL_H

#include "tests/support/test.h"

/* Starts a line of sh, in which "backporch" is the sanitized tool, under backporch-sim with these
 * conditions and `patient`. With `video`, the board has NTSC at its input. */
struct running_program start_on_board(const char *conditions, bool video, const char *script);

/* The same with video and these conditions alone. `pins` gets a byte for every clock. */
struct running_program start_with_pins(const char *conditions, const char *pins,
                                       const char *script);

/* Waits for the end. Fails if the kernel's driver was not given back, if another device was
 * written to, or if the programmer drove pins that it should not. */
struct outcome finish_on_board(struct running_program program);

struct outcome run_on_board(const char *conditions, const char *script);

/* Expects exit status 2, with `cause` in the message. */
void expect_device_error(struct outcome outcome, const char *cause);

#endif
