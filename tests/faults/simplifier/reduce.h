/* Forgetting the worse half of the learnt clauses that have not been used lately. */

static long long reductions, last_reduction;
static Clauses unused;

static bool reducing(void) {
  return option.reduce && conflicts - last_reduction >= option.reduceint * (reductions + 1);
}

static int worse_first(const void *left, const void *right) {
  const Clause *a = *(Clause *const *)left, *b = *(Clause *const *)right;
  if (a->glue != b->glue) return b->glue - a->glue;
  if (a->size != b->size) return b->size - a->size;
  for (int i = 0; i < a->size; i++)
    if (a->literals[i] != b->literals[i]) return a->literals[i] - b->literals[i];
  return 0;
}

/* It goes back to level 0 first, where no clause is a reason. */
static void reduce(void) {
  backtrack(0);
  clean_clauses();
  unused.size = 0;
  for (int i = 0; i < clauses.size; i++) {
    Clause *c = clauses.at[i];
    if (c->learnt && !c->used && c->glue > option.reducekeepglue) PUSH(unused, c);
    c->used = false;
  }
  if (unused.size) qsort(unused.at, unused.size, sizeof *unused.at, worse_first);
  for (int i = 0; 2 * i < unused.size; i++) forget(unused.at[i]);
  collect_garbage();
  reductions++;
  last_reduction = conflicts;
}
