/* A sound solver in the style of Eén and Sörensson's MiniSat, to seed faults in.
   It shares no design with the reference.

   usage: minisolver [--binary] CNF [PROOF [TRACE]] */

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "state.h"
#include "logs.h"
#include "order.h"
#include "propagate.h"
#include "analyze.h"
#include "reduce.h"
#include "search.h"
#include "input.h"

static FILE *open_file(const char *path, const char *mode) {
  FILE *file = fopen(path, mode);
  if (!file) perror(path), exit(1);
  return file;
}

static void print_model(void) {
  int column = printf("v");
  for (int v = 0; v < variable_count; v++) {
    if (column > 70) column = printf("\nv");
    column += printf(" %d", values[2 * v] > 0 ? v + 1 : -v - 1);
  }
  printf(" 0\n");
}

int main(int count, char **arguments) {
  if (count > 1 && !strcmp(arguments[1], "--binary")) binary_proof = true, count--, arguments++;
  if (count < 2) return fputs("usage: minisolver [--binary] CNF [PROOF [TRACE]]\n", stderr), 1;
  input = open_file(arguments[1], "rb");
  if (count > 2) proof.file = open_file(arguments[2], "wb");
  if (count > 3) trace.file = open_file(arguments[3], "wb");
  read_formula();
  bool satisfiable = !refuted && search();
  if (!satisfiable) proof_add(NULL, 0);
  flush(&proof);
  flush(&trace);
  printf("c %u learnt clauses\n", learnts.size);
  puts(satisfiable ? "s SATISFIABLE" : "s UNSATISFIABLE");
  if (satisfiable) print_model();
  return satisfiable ? 10 : 20;
}
