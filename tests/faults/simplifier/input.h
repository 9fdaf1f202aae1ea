/* Reading DIMACS, in any layout. The header's counts bind nothing, and `%` ends the formula. */

enum { MOST_VARIABLES = 1 << 28 };

static FILE *input;
static int ahead;   /* The next character. */
static Ints parsed; /* All literals, with a 0 after each clause. */

static void advance(void) { ahead = getc(input); }

static void unexpected(void) {
  char text[2] = {isprint(ahead) ? (char)ahead : '?', 0};
  fail("parse error at", ahead == EOF ? "end of file" : text);
}

static void skip_blanks_and_comments(void) {
  while (isspace(ahead) || ahead == 'c') {
    if (ahead == 'c')
      while (ahead != '\n' && ahead != '\r' && ahead != EOF) advance();
    advance();
  }
}

static void expect(const char *word) {
  for (; *word; word++, advance())
    if (ahead != (unsigned char)*word) unexpected();
}

static int read_number(int most) {
  long long number = 0;
  if (!isdigit(ahead)) unexpected();
  for (; isdigit(ahead); advance()) {
    number = 10 * number + (ahead - '0');
    if (number > most) fail("parse error at", "a number that is too large");
  }
  return (int)number;
}

static void read_header(void) {
  expect("p");
  while (isspace(ahead)) advance();
  expect("cnf");
  skip_blanks_and_comments();
  variable_count = read_number(MOST_VARIABLES);
  skip_blanks_and_comments();
  read_number(INT_MAX);
}

static void read_literal(void) {
  int sign = ahead == '-' ? -1 : 1;
  if (sign < 0) advance();
  int v = read_number(MOST_VARIABLES);
  if (v > variable_count) variable_count = v;
  PUSH(parsed, sign * v);
}

static void load_draft(void) {
  if (!normalise_draft()) return;
  if (draft.size > 1) {
    store_draft(false, 0);
  } else if (draft.size == 0 || values[draft.at[0]] < 0) {
    trace_conflict(draft.at, draft.size);
    refute();
  } else if (!values[draft.at[0]]) {
    assign_unit(draft.at[0]);
  }
}

static void read_formula(void) {
  advance();
  if (ahead == 0xEF) expect("\xEF\xBB\xBF");
  skip_blanks_and_comments();
  if (ahead == 'p') read_header();
  for (skip_blanks_and_comments(); ahead != EOF && ahead != '%'; skip_blanks_and_comments())
    read_literal();
  if (parsed.size && TOP(parsed)) PUSH(parsed, 0);
  allocate_state();
  for (int i = 0; i < parsed.size; i++) {
    if (parsed.at[i]) {
      PUSH(draft, parsed.at[i]);
    } else {
      load_draft();
      draft.size = 0;
    }
  }
}
