/* A sound DPLL solver that is merely slow. It decides the variables in order, used or not.

   usage: dpll CNF */

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static int *literals, size, variables; /* The clauses lie end to end, each with its 0. */
static int *values;                    /* By variable: 1, -1, or 0 if it is free. */

static int value(int literal) { return literal > 0 ? values[literal] : -values[-literal]; }

/* A literal that a clause implies, or 0. */
static int unit(bool *has_conflict) {
  int found = 0;
  for (int i = 0; i < size; i++) {
    int free_literals = 0, last = 0;
    bool is_true = false;
    for (; literals[i]; i++) {
      is_true |= value(literals[i]) > 0;
      if (!value(literals[i])) free_literals++, last = literals[i];
    }
    if (!is_true && !free_literals) *has_conflict = true;
    if (!is_true && free_literals == 1) found = last;
  }
  return found;
}

static bool search(void);

static bool holds_with(int literal) {
  values[abs(literal)] = literal > 0 ? 1 : -1;
  if (search()) return true;
  values[abs(literal)] = 0;
  return false;
}

static bool search(void) {
  bool has_conflict = false;
  int implied = unit(&has_conflict);
  if (has_conflict) return false;
  if (implied) return holds_with(implied);
  for (int v = 1; v <= variables; v++)
    if (!values[v]) return holds_with(v) || holds_with(-v);
  return true;
}

int main(int count, char **arguments) {
  FILE *input = count == 2 ? fopen(arguments[1], "r") : NULL;
  if (!input || fscanf(input, "p cnf %d %*d", &variables) != 1) return 1;
  values = calloc(variables + 1, sizeof(int));
  for (int literal, room = 0; fscanf(input, "%d", &literal) == 1; literals[size++] = literal)
    if (size == room) literals = realloc(literals, (room = 2 * room + 64) * sizeof(int));
  if (!search()) return puts("s UNSATISFIABLE"), 20;
  printf("s SATISFIABLE\nv");
  for (int v = 1; v <= variables; v++) printf(" %d", v * values[v]);
  return puts(" 0"), 10;
}
