/* The order of decisions: a binary heap of variables by a score that decays exponentially.
   Every active variable is in the heap. Places count from 1. */

static int *heap, heap_size;
static double score_increment = 1;

static bool goes_before(int a, int b) {
  if (variables[a].score != variables[b].score) return variables[a].score > variables[b].score;
  return a < b;
}

static void heap_put(int v, int place) {
  heap[place] = v;
  variables[v].heap_place = place;
}

static void heap_raise(int v) {
  int place = variables[v].heap_place;
  for (; place > 1 && goes_before(v, heap[place / 2]); place /= 2) heap_put(heap[place / 2], place);
  heap_put(v, place);
}

static void heap_insert(int v) {
  if (variables[v].heap_place) return;
  heap_put(v, ++heap_size);
  heap_raise(v);
}

static int heap_pop(void) {
  int best = heap[1], last = heap[heap_size--], place = 1;
  for (int child = 2; child <= heap_size; place = child, child *= 2) {
    if (child < heap_size && goes_before(heap[child + 1], heap[child])) child++;
    if (goes_before(last, heap[child])) break;
    heap_put(heap[child], place);
  }
  heap_put(last, place);
  variables[best].heap_place = 0;
  return best;
}

static void fill_heap(void) {
  heap = zeroed((size_t)variable_count + 1, sizeof *heap);
  for (int v = 1; v <= variable_count; v++) {
    variables[v].phase = option.phase;
    heap_insert(v);
  }
}

static void bump(int v) {
  variables[v].score += score_increment;
  if (variables[v].heap_place) heap_raise(v);
}

static void decay_scores(void) {
  score_increment /= 0.95;
  if (score_increment < 1e100) return;
  for (int v = 1; v <= variable_count; v++) variables[v].score *= 1e-100;
  score_increment *= 1e-100;
}

/* Returns 0 if every variable has a value or is eliminated. */
static int next_decision(void) {
  while (heap_size) {
    int v = heap_pop();
    if (active(v)) return variables[v].phase ? v : -v;
  }
  return 0;
}
