/* The DRAT proof, and the trace in version 2 of docs/spec/traces.md. Both end at the refutation. */

static FILE *proof, *trace;

static void write_literal(FILE *file, int literal) {
  char text[16], *start = text + sizeof text;
  *--start = ' ';
  for (int rest = abs(literal); rest; rest /= 10) *--start = (char)('0' + rest % 10);
  if (literal < 0) *--start = '-';
  fwrite(start, 1, (size_t)(text + sizeof text - start), file);
}

static void write_binary_literal(int literal) {
  unsigned code = literal < 0 ? 2u * -literal + 1 : 2u * literal;
  for (; code > 127; code >>= 7) putc(128 | (code & 127), proof);
  putc(code, proof);
}

/* `kind` is 'a' to add the clause, and 'd' to delete it. */
static void proof_step(char kind, const int *literals, int size) {
  if (!proof || refuted) return;
  if (option.binary) {
    putc(kind, proof);
    for (int i = 0; i < size; i++) write_binary_literal(literals[i]);
    putc(0, proof);
  } else {
    if (kind == 'd') fputs("d ", proof);
    for (int i = 0; i < size; i++) write_literal(proof, literals[i]);
    fputs("0\n", proof);
  }
}

static void trace_version(void) {
  if (trace) fprintf(trace, "c refsat trace %d\n", option.naivetrace ? 1 : 2);
}

/* `first` is the literal that must lead the line, or 0. */
static void trace_clause(const char *word, int first, const int *literals, int size) {
  if (!trace || refuted) return;
  fputs(word, trace);
  putc(' ', trace);
  if (first) write_literal(trace, first);
  for (int i = 0; i < size; i++)
    if (literals[i] != first) write_literal(trace, literals[i]);
  fputs("0\n", trace);
}

/* The levels that a technique opens stay out of the trace. */
static bool level_is_traced(void) { return trace && (!probing || !level || option.naivetrace); }

static void trace_number(const char *word, int number) {
  if (level_is_traced() && !refuted) fprintf(trace, "%s %d\n", word, number);
}

static void trace_implication(int literal, const Clause *reason) {
  if (!level_is_traced()) return;
  if (reason) trace_clause("imply", literal, reason->literals, reason->size);
  else trace_clause("imply", literal, NULL, 0);
}

static void trace_conflict(const int *literals, int size) {
  if (level_is_traced()) trace_clause("conflict", 0, literals, size);
}

static void trace_keep(const Clause *c) {
  if (!option.naivetrace) trace_clause("keep", 0, c->literals, c->size);
}

static void trace_weaken(const Clause *c, int witness) {
  trace_clause(option.naivetrace ? "forget" : "weaken", witness, c->literals, c->size);
}

static void log_learn(const int *literals, int size) {
  proof_step('a', literals, size);
  trace_clause("learn", 0, literals, size);
}

static void log_forget(const int *literals, int size) {
  proof_step('d', literals, size);
  trace_clause("forget", 0, literals, size);
}

static void refute(void) {
  proof_step('a', NULL, 0);
  refuted = true;
}
