/* Giving values, and taking whole levels back. */

static void set_true(int literal, int reason) {
  Var *var = &vars[var_of(literal)];
  var->depth = frames.count;
  var->reason = frames.count ? reason : NO_REASON;
  lits[literal].truth = TRUE;
  lits[negated(literal)].truth = FALSE;
  append(&assigned, literal);
}

static void open_level(int decision) {
  step_number("decide", decoded(decision));
  append(&frames, assigned.count);
  set_true(decision, NO_REASON);
}

/* The clause's first literal becomes true. At level 0 the proof gets it as a unit, since the
   clause may be deleted later. */
static void force(Span clause, int reason) {
  step_clause("imply", clause);
  if (!frames.count && clause.size > 1) drat_add((Span){clause.literals, 1});
  set_true(clause.literals[0], reason);
}

static void jump_to(int target) {
  if (target >= frames.count) return;
  step_number("backtrack", target);
  int keep = frames.items[target];
  while (assigned.count > keep) {
    int literal = assigned.items[--assigned.count];
    lits[literal].truth = lits[negated(literal)].truth = FREE;
    vars[var_of(literal)].was_true = !(literal & 1);
    became_free(var_of(literal));
  }
  frames.count = target;
  binary_head = keep;
  long_head = keep;
}
