#include "sim/demo/page.h"

#include <math.h>

static void put_text(FILE *page, const char *before, const char *text, const char *after) {
    fputs(before, page);
    for (; *text; text++)
        if (*text == '<' || *text == '>' || *text == '&' || *text == '"')
            fprintf(page, "&#%d;", *text);
        else
            fputc(*text, page);
    fputs(after, page);
}

void page_begin(FILE *page) {
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
          "<title>backporch: the demonstration</title>\n<style>\n"
          ":root { color-scheme: light dark }\n"
          "body { font: 16px/1.5 sans-serif; max-width: 68em; margin: 2em auto; padding: 0 1em }\n"
          "h2 { margin-top: 2em; border-bottom: 1px solid #8886 }\n"
          "p, figcaption { max-width: 48em; margin: .5em 0 }\n"
          "figure, details { margin: 1.2em 0 }\n"
          "img { max-width: 100% }\n"
          "summary { font-weight: bold; cursor: pointer }\n"
          "table { border-collapse: collapse; font-variant-numeric: tabular-nums }\n"
          "th, td { padding: .15em .7em; border-bottom: 1px solid #8884; text-align: right }\n"
          "tr > :first-child { text-align: left; padding-left: 0 }\n"
          ".out { color: #e33; font-weight: bold }\n"
          "</style>\n<h1>backporch: the demonstration</h1>\n"
          "<p>Everything here was made just now, by running the board's gateware in a simulator "
          "and measuring what came out. The input signals are synthetic. Nothing has run on "
          "hardware.</p>\n",
          page);
}

void page_heading(FILE *page, const char *heading) {
    put_text(page, "<h2>", heading, "</h2>\n");
}

bool page_folds(const struct report *report) {
    enum { MOST_OPEN_ROWS = 10 };
    return report->count > MOST_OPEN_ROWS && report_misses(report) == 0;
}

static void put_row(FILE *page, const struct figure *figure) {
    bool within = figure_within(figure);
    put_text(page, within ? "<tr><td>" : "<tr class=\"out\"><td>", figure->name, "<td>");
    fprintf(page, "%.3f<td>", figure->measured);
    if (isfinite(figure->tolerance))
        fprintf(page, "%.6g ±%.3g", figure->nominal, figure->tolerance);
    fputs(within ? "\n" : " OUT\n", page);
}

void page_table(FILE *page, const char *title, const struct report *report, const char *sentence) {
    bool folded = page_folds(report);
    put_text(page, folded ? "<details><summary>" : "<details open><summary>", title, "");
    if (folded)
        fprintf(page, ": all %zu figures are within their limits", report->count);
    put_text(page, "</summary>\n<p>", sentence, "</p>\n");
    fputs("<table>\n<tr><th>Figure<th>Measured<th>Target\n", page);
    for (size_t i = 0; i < report->count; i++)
        put_row(page, &report->figures[i]);
    fputs("</table></details>\n", page);
}

void page_picture(FILE *page, const char *file, const char *sentence) {
    put_text(page, "<figure><a href=\"", file, "\">");
    put_text(page, "<img src=\"", file, "\"");
    put_text(page, " alt=\"", file, "\"></a>\n");
    put_text(page, "<figcaption>", sentence, "</figcaption></figure>\n");
}

void page_failure(FILE *page, const char *sentence) {
    put_text(page, "<p class=\"out\">", sentence, "</p>\n");
}

void page_end(FILE *page) {
    fputs("<h2>What next</h2>\n<p><code>docs/guides/try-it.md</code> shows how to run a signal of "
          "your own through the simulator. <code>docs/glossary.md</code> explains the words.</p>\n"
          "</html>\n",
          page);
}
