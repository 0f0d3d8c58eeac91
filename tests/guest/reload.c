/* Loads a plug-in that uses the library, calls it and unloads it, again and again. Links to neither. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static void *load_call_and_unload(void *path) {
    void *plugin = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    int (*run)(int, char **);
    *(void **)&run = plugin ? dlsym(plugin, "main") : NULL;
    if (!run || run(2, (char *[]){path, "stop_in_each_way"}) != 0 || dlclose(plugin) != 0) {
        fprintf(stderr, "%s\n", dlerror());
        exit(EXIT_FAILURE);
    }
    return NULL;
}

/* Ending a thread and forking both run whatever handlers the unloaded code has left behind. */
int main(int count, char **words) {
    for (int round = 0; round < 3; round++) {
        pthread_t thread;
        int status;
        if (count != 2 || pthread_create(&thread, NULL, load_call_and_unload, words[1]) != 0) return EXIT_FAILURE;
        pthread_join(thread, NULL);
        if (fork() == 0) _exit(EXIT_SUCCESS);
        if (wait(&status) < 0 || status != 0) return EXIT_FAILURE;
    }
    load_call_and_unload(words[1]);
    return EXIT_SUCCESS;
}
