/* The version, by the header's numbers, by its text, and by the library. */
#include <pbw.h>
#include <stdio.h>

int main(void) {
    printf("%d.%d.%d %s %s\n", PBW_VERSION_MAJOR, PBW_VERSION_MINOR, PBW_VERSION_PATCH, PBW_VERSION, pbw_version());
    return 0;
}
