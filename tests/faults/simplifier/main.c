/* A sound solver that simplifies its formula between stretches of search, to seed faults in.
   Each technique has a file, a switch and an interval of its own.

   usage: simplifier [--name=value ...] [CNF [PROOF [TRACE]]] */

#include <ctype.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "stack.h"
#include "options.h"
#include "state.h"
#include "logs.h"
#include "heap.h"
#include "trail.h"
#include "clauses.h"
#include "propagate.h"
#include "analyze.h"
#include "reduce.h"
#include "rebuild.h"
#include "vivify.h"
#include "probe.h"
#include "substitute.h"
#include "subsume.h"
#include "block.h"
#include "elim.h"
#include "schedule.h"
#include "search.h"
#include "input.h"

static FILE *open_file(const char *path, const char *mode) {
  FILE *file = fopen(path, mode);
  if (!file) fail("cannot open", path);
  return file;
}

static void close_file(FILE *file, const char *path) {
  if (file && fclose(file)) fail("cannot write", path);
}

static void print_counts(void) {
  printf("c %lld conflicts\n", conflicts);
  for (size_t i = 0; i < COUNT(techniques); i++)
    printf("c %lld rounds of %s\n", techniques[i].rounds, techniques[i].name);
}

static void print_model(void) {
  int column = printf("v");
  for (int v = 1; v <= variable_count; v++) {
    if (column > 70) column = printf("\nv");
    column += printf(" %d", values[v] > 0 ? v : -v);
  }
  printf(" 0\n");
}

int main(int count, char **arguments) {
  const char *paths[3] = {"-", NULL, NULL};
  size_t given = 0;
  set_defaults();
  for (int i = 1; i < count; i++) {
    if (arguments[i][0] == '-' && arguments[i][1]) read_option(arguments[i]);
    else if (given < COUNT(paths)) paths[given++] = arguments[i];
    else fail("too many files at", arguments[i]);
  }
  input = strcmp(paths[0], "-") ? open_file(paths[0], "rb") : stdin;
  if (paths[1]) proof = open_file(paths[1], "wb");
  if (paths[2]) trace = open_file(paths[2], "wb");
  trace_version();
  read_formula();
  Answer answer = solve();
  close_file(proof, paths[1]);
  close_file(trace, paths[2]);
  if (!option.quiet) print_counts();
  if (answer == UNKNOWN) puts("s UNKNOWN");
  else puts(answer == SATISFIABLE ? "s SATISFIABLE" : "s UNSATISFIABLE");
  if (answer == SATISFIABLE && option.model) {
    rebuild_model();
    print_model();
  }
  return answer;
}
