/* The search. */

/* Returns the reason that the lemma is for its first literal. */
static int store_lemma(int glue) {
  if (lemma.count == 1) return NO_REASON;
  if (lemma.count > 2) return add_long(span_of(&lemma), glue);
  add_binary(lemma.items[0], lemma.items[1]);
  return -lemma.items[1];
}

static void handle_conflict(void) {
  conflict_count++;
  int glue = derive_lemma();
  note_glue(glue);
  jump_to(assertion_level());
  force(span_of(&lemma), store_lemma(glue));
}

/* Returns whether the formula is satisfiable. */
static bool solve(void) {
  if (contradiction) return false;
  for (;;) {
    if (!propagate()) {
      if (frames.count == 0) return false;
      handle_conflict();
      continue;
    }
    if (restart_due()) restart();
    if (conflict_count >= next_reduction) reduce();
    int decision = pick_literal();
    if (!decision) return true;
    open_level(decision);
  }
}
