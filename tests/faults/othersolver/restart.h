/* Going back after a conflict, and restarts. A restart comes when recent lemmas have more glue than
   is usual (Biere and Fröhlich, "Evaluating CDCL Restart Schemes"). It keeps the levels that would
   be made again (van der Tak, Ramos and Heule, "Reusing the Assignment Trail in CDCL Solvers"). */

enum { RESTART_PAUSE = 50 };

static double recent_glue, usual_glue;
static long long earliest_restart = RESTART_PAUSE;

/* Moves the deepest of the lemma's other literals to the second place, and returns its level. */
static int assertion_level(void) {
  if (lemma.count == 1) return 0;
  int deepest = 1;
  for (int i = 2; i < lemma.count; i++)
    if (depth_of(lemma.items[i]) > depth_of(lemma.items[deepest])) deepest = i;
  int literal = lemma.items[deepest];
  lemma.items[deepest] = lemma.items[1];
  lemma.items[1] = literal;
  return depth_of(literal);
}

/* Each average is a plain mean until its window is full. */
static void average_in(double *average, int glue, long long window) {
  *average += (glue - *average) / (conflict_count < window ? conflict_count : window);
}

static void note_glue(int glue) {
  average_in(&recent_glue, glue, 16);
  average_in(&usual_glue, glue, 4096);
}

static bool restart_due(void) {
  return conflict_count >= earliest_restart && recent_glue > 1.25 * usual_glue;
}

static void restart(void) {
  long long next_stamp = vars[newest_free_var()].stamp;
  int reused = 0;
  while (reused < frames.count) {
    int decision = assigned.items[frames.items[reused]];
    if (vars[var_of(decision)].stamp < next_stamp) break;
    reused++;
  }
  jump_to(reused);
  earliest_restart = conflict_count + RESTART_PAUSE;
}
