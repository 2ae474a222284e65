// Heat in a square plate with one hot edge, by Gauss-Seidel sweeps in whole numbers.
// Prints the sum of the temperatures along the middle column.
#include <inttypes.h>
#include <stdio.h>
#define N 200
#define SWEEPS 2500
static int64_t plate[N + 2][N + 2];
int main(void) {
    for (int64_t x = 0; x < N + 2; x++) plate[0][x] = 1000000000;
    for (int64_t s = 0; s < SWEEPS; s++)
        for (int64_t y = 1; y <= N; y++)
            for (int64_t x = 1; x <= N; x++)
                plate[y][x] = (plate[y][x - 1] + plate[y][x + 1] + plate[y + 1][x] + plate[y - 1][x]) / 4;
    int64_t sum = 0;
    for (int64_t y = 1; y <= N; y++) sum += plate[y][N / 2];
    printf("%" PRId64 "\n", sum);
}
