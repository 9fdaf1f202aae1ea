/* Removing clauses that do not follow from the rest, and mending the model for them afterwards
   (Järvisalo, Heule and Biere, "Inprocessing Rules"). */

typedef struct {
  int witness;     /* Making this literal true falsifies no clause that was left at the time. */
  int start, size; /* Where the clause stands in `saved_literals`. */
} Saved;

static STACK(Saved) saved;
static Ints saved_literals;

static void save_clause(const Clause *c, int witness) {
  Saved entry = {witness, saved_literals.size, c->size};
  PUSH(saved, entry);
  for (int i = 0; i < c->size; i++) PUSH(saved_literals, c->literals[i]);
}

static void weaken(Clause *c, int witness) {
  save_clause(c, witness);
  proof_step('d', c->literals, c->size);
  trace_weaken(c, witness);
  c->garbage = true;
}

static void make_true(int literal) {
  values[literal] = 1;
  values[-literal] = -1;
}

static void rebuild_model(void) {
  for (int v = 1; v <= variable_count; v++)
    if (!values[v]) make_true(-v);
  for (int i = saved.size - 1; i >= 0; i--) {
    Saved entry = saved.at[i];
    if (!satisfied(saved_literals.at + entry.start, entry.size)) make_true(entry.witness);
  }
}
