// Counts and adds the primes up to a limit, Brainfuck style: each remainder is found by counting cells down.
// The cells are: dividend, countdown, remainder.
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#define LIMIT 8000
static int64_t t[3];
int main(void) {
    int64_t primes = 0, total = 0;
    for (int64_t n = 2; n <= LIMIT; n++) {
        bool prime = true;
        for (int64_t d = 2; prime && d * d <= n; d++) {
            for (int64_t i = 0; i < n; i++) t[0]++;
            for (int64_t i = 0; i < d; i++) t[1]++;
            while (t[0] > 0) {
                t[0]--, t[1]--, t[2]++;
                if (t[1] == 0)
                    while (t[2] > 0) t[2]--, t[1]++;
            }
            while (t[1] > 0) t[1]--;
            prime = t[2] != 0;
            while (t[2] > 0) t[2]--;
        }
        if (prime) primes++, total += n;
    }
    printf("%" PRId64 "\n%" PRId64 "\n", primes, total);
}
