/* Reads NUL-terminated pairs of a key and a count (empty for none), and prints what GNU gettext finds for each.
   The arguments are the folder of the domain "app" and the charset of its keys. All else is UTF-8. */
#include <iconv.h>
#include <libintl.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  iconv_t to_catalog = iconv_open(argv[2], "UTF-8");
  if (!setlocale(LC_ALL, "") || to_catalog == (iconv_t)-1) return perror("set-up"), 1;
  bindtextdomain("app", argv[1]);
  bind_textdomain_codeset("app", "UTF-8");
  static char key[1 << 20];
  char *line = NULL, *count = NULL;
  size_t line_size, count_size;
  for (ssize_t length; (length = getdelim(&line, &line_size, 0, stdin)) > 0;) {
    char *from = line, *to = key;
    size_t left = length, room = sizeof key;
    if (iconv(to_catalog, &from, &left, &to, &room) == (size_t)-1) return perror(line), 1;
    if (getdelim(&count, &count_size, 0, stdin) < 0) return 1;
    char *found = *count ? dngettext("app", key, key, strtoul(count, NULL, 10)) : dgettext("app", key);
    printf("%s%c", found == key ? "\1" : found, 0);
  }
  return 0;
}
