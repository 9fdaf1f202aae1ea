/* When each technique runs: after its interval of conflicts, then after twice as many more, and
   so on. A round starts at level 0, on clauses without garbage whose literals are all free. */

typedef struct {
  const char *name;
  const int *enabled, *interval;
  void (*run)(void);
  long long rounds, last_round;
} Technique;

static Technique techniques[] = {
    {"substitute", &option.substitute, &option.substituteint, substitute, 0, 0},
    {"probe", &option.probe, &option.probeint, probe, 0, 0},
    {"subsume", &option.subsume, &option.subsumeint, subsume, 0, 0},
    {"vivify", &option.vivify, &option.vivifyint, vivify, 0, 0},
    {"block", &option.block, &option.blockint, block, 0, 0},
    {"elim", &option.elim, &option.elimint, eliminate, 0, 0},
};

static Technique *due_technique(void) {
  for (size_t i = 0; i < COUNT(techniques); i++) {
    Technique *t = &techniques[i];
    if (*t->enabled && conflicts - t->last_round >= *t->interval * (t->rounds + 1)) return t;
  }
  return NULL;
}

/* The units that a technique has not propagated itself are left to the search. */
static void simplify(Technique *technique) {
  backtrack(0);
  clean_clauses();
  tick_limit = ticks + 1000LL * option.effort;
  technique->run();
  collect_garbage();
  technique->rounds++;
  technique->last_round = conflicts;
}
