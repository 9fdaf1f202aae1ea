/* Reading a file by lines of any length, and a line by words. */

static const char BLANKS[] = " \t\r\v\f";

static char *line;
static size_t line_capacity;
static long line_number;

static void reject_line(const char *message) {
  fprintf(stderr, "othersolver: line %ld: %s\n", line_number, message);
  exit(1);
}

static void make_room_in_line(size_t length) {
  if (length < line_capacity) return;
  line = resized(line, line_capacity, 2 * length + 256, 1);
  line_capacity = 2 * length + 256;
}

/* Returns false at the end of the file. A carriage return ends a line too. */
static bool read_line(FILE *file) {
  size_t length = 0;
  int c;
  while ((c = getc(file)) != EOF && c != '\n' && c != '\r') {
    make_room_in_line(length);
    line[length++] = (char)c;
  }
  make_room_in_line(length);
  line[length] = '\0';
  if (c != '\r') line_number++;
  return c != EOF || length > 0;
}

static char *first_word(void) {
  char *start = line;
  if (!strncmp(start, "\xEF\xBB\xBF", 3)) start += 3;
  return strtok(start, BLANKS);
}

static char *next_word(void) { return strtok(NULL, BLANKS); }
