#include <stdio.h>
#include "queue.h"

int main(void) {
  struct queue jobs = {0};
  int job;
  queue_push(&jobs, 7); /* TODO: check for a full queue */
  while (queue_pop(&jobs, &job) == 0) printf("%d\n", job);
}
