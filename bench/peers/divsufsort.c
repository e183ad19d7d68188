/* Times libdivsufsort and prints JSON.
 *   divsufsort sort TEXT                    seconds, and a checksum of the suffix array
 *   divsufsort count TEXT PATTERNS LENGTH   seconds per pattern, and the sum of the counts
 * PATTERNS holds patterns of LENGTH bytes, end to end. */
#include <divsufsort.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static sauchar_t *read_file(const char *path, long *length) {
  FILE *file = fopen(path, "rb");
  if (!file) { perror(path); exit(2); }
  fseek(file, 0, SEEK_END);
  *length = ftell(file);
  rewind(file);
  sauchar_t *bytes = malloc(*length + 1);
  if (fread(bytes, 1, *length, file) != (size_t)*length) { perror(path); exit(2); }
  fclose(file);
  return bytes;
}

int main(int argc, char **argv) {
  if (argc < 3) return 2;
  long length;
  sauchar_t *text = read_file(argv[2], &length);
  saidx_t *suffixes = malloc((length + 1) * sizeof(saidx_t));
  double start = now();
  if (divsufsort(text, suffixes, length) != 0) return 2;
  double seconds = now() - start;

  if (strcmp(argv[1], "sort") == 0) {
    uint32_t checksum = 0;
    for (long rank = 0; rank < length; rank++) checksum = (checksum ^ suffixes[rank]) * 16777619u + 1;
    printf("{\"seconds\":%.9f,\"checksum\":%u}\n", seconds, checksum);
    return 0;
  }

  if (argc < 5) return 2;
  long size, total = 0, width = atol(argv[4]);
  sauchar_t *patterns = read_file(argv[3], &size);
  saidx_t first;
  start = now();
  for (long offset = 0; offset + width <= size; offset += width) {
    total += sa_search(text, length, patterns + offset, width, suffixes, length, &first);
  }
  printf("{\"seconds\":%.12f,\"total\":%ld}\n", (now() - start) / (size / width), total);
  return 0;
}
