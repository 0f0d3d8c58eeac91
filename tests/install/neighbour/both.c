/* Uses libpbw and the library of neighbour.rs in one program. */
#include <pbw.h>
#include <stdio.h>

size_t neighbour_blocks(void);
int neighbour_work(void);

static const char *expand(const pbw_algebra *algebra, const char *text, const pbw_options *options) {
    pbw_element *element = NULL;
    const pbw_status status = pbw_element_parse(algebra, text, options, &element);
    pbw_element_free(element);
    return pbw_status_name(status);
}

int main(void) {
    const char *variables[] = {"x", "y", "z"};
    pbw_algebra *algebra = NULL;
    pbw_options *options = NULL;
    size_t blocks;

    printf("caught %d\n", neighbour_work());
    blocks = neighbour_blocks();
    printf("counted its own %d\n", blocks > 0);

    if (pbw_algebra_commutative(0, variables, 3, &algebra) || pbw_options_new(&options) ||
        pbw_options_set_max_memory(options, 1 << 22) || pbw_options_set_timeout(options, 60)) {
        return 1;
    }
    puts(expand(algebra, "(x + y + z + 1)^3", options));
    puts(expand(algebra, "(x + y + z + 1)^300", options));
    printf("counted ours %d\n", neighbour_blocks() > blocks);

    pbw_options_free(options);
    pbw_algebra_free(algebra);
    return 0;
}
