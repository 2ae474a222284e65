// Wolfram's rule 30 on a ring of cells, from one live cell.
// Writes the live cells at the end, and how often the first cell was alive.
#include <inttypes.h>
#include <stdio.h>
#define WIDTH 2001
#define GENERATIONS 120000
static int64_t ring[WIDTH];
int main(void) {
    int64_t ones = 0, alive = 0;
    ring[0] = 1;
    for (int64_t g = 0; g < GENERATIONS; g++) {
        int64_t first = ring[0], left = ring[WIDTH - 1];
        ones += first;
        for (int64_t i = 0; i < WIDTH; i++) {
            int64_t centre = ring[i], right = i == WIDTH - 1 ? first : ring[i + 1];
            ring[i] = (left == 1) != (centre + right > 0);
            left = centre;
        }
    }
    for (int64_t i = 0; i < WIDTH; i++) alive += ring[i];
    printf("%" PRId64 "\n%" PRId64 "\n", alive, ones);
}
