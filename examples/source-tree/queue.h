#define QUEUE_SIZE 64

struct queue { int items[QUEUE_SIZE]; unsigned head, tail; };

int queue_push(struct queue *q, int item);
int queue_pop(struct queue *q, int *item);
