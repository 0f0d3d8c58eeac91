/* Preloaded into a program, makes its disk hold only DISK_BYTES more. A real one would take the right to mount. */
#define _GNU_SOURCE
#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

ssize_t write(int descriptor, const void *data, size_t size) {
    static atomic_long used;
    struct stat file;
    if (fstat(descriptor, &file) == 0 && S_ISREG(file.st_mode)) {
        long room = atol(getenv("DISK_BYTES")) - atomic_fetch_add(&used, (long)size);
        if (room <= 0) return errno = ENOSPC, -1;
        if (size > (size_t)room) size = (size_t)room;
    }
    return syscall(SYS_write, descriptor, data, size);
}
