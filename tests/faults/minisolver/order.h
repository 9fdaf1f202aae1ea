/* Activities that decay, and a binary heap with the most active variable on top. */

static Integers heap;
static double variable_bump = 1, clause_bump = 1;

static bool busier(int a, int b) { return variables[a].activity > variables[b].activity; }

static void heap_set(int place, int variable) {
  heap.items[place] = variable;
  variables[variable].place = place;
}

static void heap_up(int variable) {
  int place = variables[variable].place;
  for (; place && busier(variable, heap.items[(place - 1) / 2]); place = (place - 1) / 2)
    heap_set(place, heap.items[(place - 1) / 2]);
  heap_set(place, variable);
}

static void heap_insert(int variable) {
  if (variables[variable].place >= 0) return;
  variables[variable].place = heap.size;
  push(heap, variable);
  heap_up(variable);
}

static int heap_pop(void) {
  int top = heap.items[0], last = heap.items[--heap.size];
  unsigned place = 0, child;
  while ((child = 2 * place + 1) < heap.size) {
    if (child + 1 < heap.size && busier(heap.items[child + 1], heap.items[child])) child++;
    if (!busier(heap.items[child], last)) break;
    heap_set(place, heap.items[child]);
    place = child;
  }
  heap_set(place, last);
  variables[top].place = -1;
  return top;
}

static void bump_variable(int variable) {
  if ((variables[variable].activity += variable_bump) > 1e100) {
    for (int v = 0; v < variable_count; v++) variables[v].activity *= 1e-100;
    variable_bump *= 1e-100;
  }
  if (variables[variable].place >= 0) heap_up(variable);
}

static void bump_clause(Clause *clause) {
  if ((clause->activity += clause_bump) > 1e20) {
    for (unsigned i = 0; i < learnts.size; i++) AT(learnts.items[i])->activity *= 1e-20;
    clause_bump *= 1e-20;
  }
}
