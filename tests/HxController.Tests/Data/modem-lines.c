// Preloaded, this gives a pseudo-terminal the DTR and RTS of a USB serial port, and prints each change.
// Both start raised, as Linux leaves them on opening.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/ioctl.h>

static int lines = TIOCM_DTR | TIOCM_RTS;

int ioctl(int file, unsigned long request, ...)
{
    va_list rest;
    va_start(rest, request);
    int *bits = va_arg(rest, int *);
    va_end(rest);

    switch (request)
    {
        case TIOCMGET: *bits = lines; return 0;
        case TIOCMSET: lines = *bits; break;
        case TIOCMBIS: lines |= *bits; break;
        case TIOCMBIC: lines &= ~*bits; break;
        default: return ((int (*)(int, unsigned long, void *))dlsym(RTLD_NEXT, "ioctl"))(file, request, bits);
    }

    fprintf(stderr, "DTR=%d RTS=%d\n", (lines & TIOCM_DTR) != 0, (lines & TIOCM_RTS) != 0);
    return 0;
}
