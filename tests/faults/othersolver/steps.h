/* The trace, in version 1 of docs/spec/traces.md. */

static FILE *steps_file;

static void steps_begin(FILE *file) {
  steps_file = file;
  fputs("c refsat trace 1\n", file);
}

static void step_number(const char *word, int number) {
  if (steps_file) fprintf(steps_file, "%s %d\n", word, number);
}

static void step_clause(const char *word, Span clause) {
  if (!steps_file) return;
  fputs(word, steps_file);
  for (int i = 0; i < clause.size; i++) fprintf(steps_file, " %d", decoded(clause.literals[i]));
  fputs(" 0\n", steps_file);
}

static void steps_end(void) {
  if (steps_file && fclose(steps_file)) die("trace", "not written");
}
