/* DIMACS. A clause may span lines or share one, a comment runs to the end of its line, and `%`
   ends the formula. The header's counts bind nothing. */

enum { LARGEST_NUMBER = 1 << 28 };

static List open_clause;

static int number_in(const char *word) {
  if (!word) reject_line("a number is missing");
  char *end;
  long number = strtol(word, &end, 10);
  if (*end) reject_line("expected a number");
  if (number > LARGEST_NUMBER || number < -LARGEST_NUMBER) reject_line("a number is too large");
  return (int)number;
}

/* Reads the three words after the `p`. */
static void parse_header(void) {
  const char *format = next_word();
  if (!format || strcmp(format, "cnf")) reject_line("expected 'p cnf'");
  int variables = number_in(next_word());
  int clauses = number_in(next_word());
  if (variables < 0 || clauses < 0) reject_line("bad counts in the header");
  declare_up_to(variables);
}

static void end_clause(void) {
  load_clause(&open_clause);
  open_clause.count = 0;
}

static void take_number(int number) {
  if (number == 0) {
    end_clause();
  } else {
    declare_up_to(abs(number));
    append(&open_clause, encoded(number));
  }
}

/* Returns false if the formula ends here. */
static bool parse_line(void) {
  for (const char *word = first_word(); word; word = next_word()) {
    if (word[0] == 'c') break;
    if (word[0] == '%') return false;
    if (!strcmp(word, "p")) parse_header();
    else take_number(number_in(word));
  }
  return true;
}

static void parse(FILE *file) {
  declare_up_to(0);
  while (read_line(file))
    if (!parse_line()) break;
  if (ferror(file)) die("input", strerror(errno));
  if (open_clause.count > 0) end_clause();
}
