/* Decisions by variable move-to-front (Biere and Fröhlich, "Evaluating CDCL Variable Scoring
   Schemes"), with saved phases.

   Invariant: every variable that is newer than the cursor has a value. */

enum { REPHASE_INTERVAL = 500 };

static int newest, cursor;
static long long stamps, rephases, next_rephase = REPHASE_INTERVAL;

static void enqueue(int v) {
  vars[v].older = newest;
  vars[v].newer = 0;
  vars[v].stamp = ++stamps;
  if (newest) vars[newest].newer = v;
  newest = v;
  if (truth(2 * v) == FREE) cursor = v;
}

/* The variable has a value. */
static void move_to_front(int v) {
  if (v == newest) return;
  int older = vars[v].older, newer = vars[v].newer;
  if (cursor == v) cursor = newer;
  if (older) vars[older].newer = newer;
  vars[newer].older = older;
  enqueue(v);
}

static void became_free(int v) {
  if (vars[v].stamp > vars[cursor].stamp) cursor = v;
}

/* Returns 0 if every variable has a value. */
static int newest_free_var(void) {
  while (cursor && truth(2 * cursor) != FREE) cursor = vars[cursor].older;
  return cursor;
}

static void flip_phases(void) {
  for (int v = 1; v <= last_var; v++) vars[v].was_true = !vars[v].was_true;
  rephases++;
  next_rephase = conflict_count + REPHASE_INTERVAL * (rephases + 1);
}

/* Returns 0 if there is nothing left to decide. */
static int pick_literal(void) {
  if (conflict_count >= next_rephase) flip_phases();
  int v = newest_free_var();
  if (!v) return 0;
  return vars[v].was_true ? 2 * v : 2 * v + 1;
}
