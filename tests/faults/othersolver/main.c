/* A second sound solver to seed faults in, of another design than minisolver. It reads by lines,
   keeps binary clauses as lists of implications and the others in an arena, decides by a queue,
   restarts by averages of glue, and sorts its learnt clauses into tiers.

   usage: othersolver [CNF [PROOF [TRACE]]] */

#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "list.h"
#include "solver.h"
#include "drat.h"
#include "steps.h"
#include "queue.h"
#include "assign.h"
#include "arena.h"
#include "implications.h"
#include "learn.h"
#include "restart.h"
#include "tiers.h"
#include "loop.h"
#include "lines.h"
#include "load.h"
#include "dimacs.h"
#include "answer.h"

static FILE *opened(const char *path, const char *mode) {
  FILE *file = fopen(path, mode);
  if (!file) die(path, strerror(errno));
  return file;
}

int main(int argc, char **argv) {
  if (argc > 4) die("usage", "othersolver [CNF [PROOF [TRACE]]]");
  FILE *formula = argc > 1 && strcmp(argv[1], "-") ? opened(argv[1], "rb") : stdin;
  if (argc > 2) drat_file = opened(argv[2], "wb");
  if (argc > 3) steps_begin(opened(argv[3], "wb"));
  parse(formula);
  bool satisfiable = solve();
  drat_end(satisfiable);
  steps_end();
  return report(satisfiable);
}
