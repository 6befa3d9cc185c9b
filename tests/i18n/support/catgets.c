/* Reads "set number" lines and prints what the C library's catgets finds for each, NUL-terminated. */
#include <nl_types.h>
#include <stdio.h>

int main(int argc, char **argv) {
  nl_catd catalog = catopen(argv[1], 0);
  if (catalog == (nl_catd)-1) return perror(argv[1]), 1;
  for (int set, number; scanf("%d %d", &set, &number) == 2;) printf("%s%c", catgets(catalog, set, number, "\1"), 0);
  return 0;
}
