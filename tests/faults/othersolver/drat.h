/* The proof, as DRAT text, through a buffer of its own. */

enum { DRAT_BUFFER = 1 << 13, LONGEST_WORD = 16 };

static FILE *drat_file;
static char drat_buffer[DRAT_BUFFER];
static int drat_used;

static void drat_flush(void) {
  size_t written = fwrite(drat_buffer, 1, drat_used, drat_file);
  if (written != (size_t)drat_used) die("proof", "not written");
  drat_used = 0;
}

static void drat_word(const char *word) {
  int length = (int)strlen(word);
  if (drat_used + length > DRAT_BUFFER) drat_flush();
  memcpy(drat_buffer + drat_used, word, length);
  drat_used += length;
}

static void drat_literal(int literal) {
  char word[LONGEST_WORD], *start = word + LONGEST_WORD;
  *--start = '\0';
  *--start = ' ';
  for (int rest = var_of(literal); rest > 0; rest /= 10) *--start = (char)('0' + rest % 10);
  if (literal & 1) *--start = '-';
  drat_word(start);
}

static void drat_add(Span clause) {
  if (!drat_file) return;
  for (int i = 0; i < clause.size; i++) drat_literal(clause.literals[i]);
  drat_word("0\n");
}

static void drat_delete(Span clause) {
  if (!drat_file) return;
  drat_word("d ");
  drat_add(clause);
}

static void drat_end(bool satisfiable) {
  if (!drat_file) return;
  if (!satisfiable) drat_word("0\n");
  drat_flush();
  if (fclose(drat_file)) die("proof", "not written");
}
