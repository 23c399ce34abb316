// Searches a text as a C program outside the project would, and prints the hosts that it finds.

#include <nerode/nerode.h>
#include <stdio.h>
#include <string.h>

int main(void) {
  const char* const pattern = "(?<=@)[\\w.]+";
  const char* const text = "ann@example.org, bo@example.net";
  nerode_regex* regex;
  nerode_iterator* hosts;
  if (nerode_compile(pattern, strlen(pattern), NULL, &regex, NULL) != NERODE_OK ||
      nerode_find_all(regex, text, strlen(text), NULL, &hosts) != NERODE_OK) {
    return 1;
  }
  nerode_match host;
  while (nerode_iterator_next(hosts, &host) == NERODE_OK) {
    printf("%.*s\n", (int)(host.end - host.begin), host.text);
  }
  nerode_iterator_free(hosts);
  nerode_regex_free(regex);
  return 0;
}
