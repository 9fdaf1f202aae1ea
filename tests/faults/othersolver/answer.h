/* The answer, as the SAT competitions want it. */

enum { LINE_WIDTH = 78 };

static char values_line[LINE_WIDTH + 1];
static int values_width;

static void end_values_line(void) {
  printf("v%s\n", values_line);
  values_width = 0;
}

static void print_value(int number) {
  char word[16];
  int length = snprintf(word, sizeof word, " %d", number);
  if (values_width + length > LINE_WIDTH) end_values_line();
  strcpy(values_line + values_width, word);
  values_width += length;
}

static void print_values(void) {
  for (int v = 1; v <= last_var; v++) print_value(truth(2 * v) == TRUE ? v : -v);
  print_value(0);
  end_values_line();
}

/* Returns the exit status. */
static int report(bool satisfiable) {
  printf("c conflicts: %lld\n", conflict_count);
  printf("c reductions: %lld\n", reduction_count);
  if (!satisfiable) {
    puts("s UNSATISFIABLE");
    return 20;
  }
  puts("s SATISFIABLE");
  print_values();
  return 10;
}
