#include <stddef.h>
#include <stdint.h>

/* Mirrored by `CToken` and `ERROR` in src/lib.rs. */
struct token {
    uint16_t rule;
    uint32_t start, end;
};
#define ERROR UINT16_MAX
