/* Stands in for libFuzzer: runs a target once on each file named. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int main(int argc, char **argv)
{
    static uint8_t buffer[1 << 20];
    for (int i = 1; i < argc; i++) {
        FILE *file = fopen(argv[i], "rb");
        if (file == NULL) {
            perror(argv[i]);
            return 1;
        }
        size_t size = fread(buffer, 1, sizeof buffer, file);
        (void)fclose(file);
        /* A block of the exact size, so that the sanitizer sees a read past the end. */
        uint8_t *input = malloc(size > 0 ? size : 1);
        if (input == NULL)
            return 1;
        (void)fprintf(stderr, "%s\n", argv[i]);
        LLVMFuzzerTestOneInput(memcpy(input, buffer, size), size);
        free(input);
    }
    return argc < 2;
}
