/* index.html: the demonstration's pictures and tables on one page. Every string is plain text. */
#ifndef SIM_DEMO_PAGE_H
#define SIM_DEMO_PAGE_H

#include "sim/measure/report.h"

void page_begin(FILE *page);
void page_heading(FILE *page, const char *heading);
void page_table(FILE *page, const char *title, const struct report *report, const char *sentence);
void page_picture(FILE *page, const char *file, const char *sentence);
void page_failure(FILE *page, const char *sentence);
void page_end(FILE *page);

/* A long table with nothing wrong in it is shown as one line, until the reader opens it. */
bool page_folds(const struct report *report);

#endif
