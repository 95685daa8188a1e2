/* The names that every program starts with: the link's registers, their choices, and `data`. */
#ifndef SEQC_REGISTERS_H
#define SEQC_REGISTERS_H

/* Addresses below this are the host's to write, and never given to other variables. */
enum { WRITABLE_REGISTERS = 32 };

void declare_registers(int data_words);

/* Sets the initial value of a choice from "NAME=VALUE". */
void preset_choice(const char *setting);

#endif
