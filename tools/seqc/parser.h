/* Reads a source file and enters its declarations in the table of symbols. */
#ifndef SEQC_PARSER_H
#define SEQC_PARSER_H

void parse_file(const char *path);

#endif
