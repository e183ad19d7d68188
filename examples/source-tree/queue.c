#include "queue.h"

int queue_push(struct queue *q, int item) {
  if (q->tail - q->head == QUEUE_SIZE) return -1;
  q->items[q->tail++ % QUEUE_SIZE] = item;
  return 0;
}

int queue_pop(struct queue *q, int *item) {
  if (q->head == q->tail) return -1;
  *item = q->items[q->head++ % QUEUE_SIZE];
  return 0;
}
