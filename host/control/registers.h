/* Register addresses, as BP_REG_ and the symbol in the register table: BP_REG_active_norm. */
#ifndef BP_REGISTERS_H
#define BP_REGISTERS_H

#include <stdint.h>

enum {
#define CHOICE(address, symbol, ...) BP_REG_##symbol = (address),
#define NUMBER CHOICE
#define LINES CHOICE
#define CONTROL CHOICE
#define READING CHOICE
#define COUNTER CHOICE
#include "rtl/link/registers.def"
#undef CHOICE
#undef NUMBER
#undef LINES
#undef CONTROL
#undef READING
#undef COUNTER
};

enum { BP_WRITABLE_REGISTERS = 32, BP_REGISTERS = 80 };

/* In the revision register: "REV" and a number. */
#define BP_REVISION 0x52455602U

/* All registers but bits and counters are signed Q16.16, choices and flags included. */
#define BP_ONE 0x10000U

static inline double bp_register_number(uint32_t word) {
    return (double)(int32_t)word / BP_ONE;
}

static inline unsigned bp_register_index(uint32_t word) {
    return word / BP_ONE;
}

#endif
