/* What the examples do with an error: name it and stop. */
#ifndef CHECK_H
#define CHECK_H

#include <pbw.h>
#include <stdio.h>
#include <stdlib.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

static inline void check(pbw_status status) {
    if (status != PBW_OK) {
        fprintf(stderr, "%s: %s\n", pbw_status_name(status), pbw_error_message());
        exit(EXIT_FAILURE);
    }
}

#endif
