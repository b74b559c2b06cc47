/* A stand-in for libcuda.so.1 with two cards. It keeps the driver's rules for contexts, memory and errors, and runs no kernel.
   FAKE_CUDA=stale makes it refuse to start, =launch refuse launches, and =fault fail after the first launch for good. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { INVALID_CONTEXT = 201, ILLEGAL_ADDRESS = 700, OUT_OF_RESOURCES = 701, DRIVER_MISMATCH = 803 };
static _Thread_local void *context;
static int fault;

static int is(const char *mode) { return getenv("FAKE_CUDA") && !strcmp(getenv("FAKE_CUDA"), mode); }
static int state(void) { return context ? fault : INVALID_CONTEXT; }

/* As under a scheduler's control groups: FAKE_CUDA_CARD shows that card alone, as device 0. */
static int card(int device) { return getenv("FAKE_CUDA_CARD") ? atoi(getenv("FAKE_CUDA_CARD")) : device; }

int cuInit(int flags) { return is("stale") ? DRIVER_MISMATCH : 0; }
int cuDriverGetVersion(int *version) { *version = 13000; return 0; }
int cuDeviceGetCount(int *count) { *count = getenv("FAKE_CUDA_CARD") ? 1 : 2; return 0; }
int cuDeviceGet(int *device, int ordinal) { *device = ordinal; return 0; }
int cuDeviceGetName(char *name, int room, int device) { snprintf(name, room, "Fake card %d", card(device)); return 0; }
int cuDeviceTotalMem_v2(size_t *bytes, int device) { *bytes = 1 << 30; return 0; }

int cuDeviceGetAttribute(int *value, int attribute, int device) {
    /* Group and grid limits, warp size, processors, threads on each, and compute capability. */
    static const int values[200] = {
        [1] = 1024, 1024, 1024, 64, INT32_MAX, 65535, 65535, [10] = 32, [16] = 8, [39] = 2048, [75] = 8 };
    enum { BUS = 33 };
    *value = attribute == BUS ? card(device) : values[attribute];
    return 0;
}

int cuGetErrorString(int error, const char **text) {
    *text = error == INVALID_CONTEXT ? "no context" : error == ILLEGAL_ADDRESS ? "illegal address"
        : error == OUT_OF_RESOURCES ? "out of resources" : "driver mismatch";
    return 0;
}

int cuCtxCreate_v2(void **made, int flags, int device) { *made = context = malloc(1); return 0; }
int cuCtxDestroy_v2(void *made) { return 0; }
int cuCtxSetCurrent(void *made) { context = made; return 0; }
int cuCtxSynchronize(void) { return state(); }
int cuCtxGetCacheConfig(int *config) { *config = 0; return state(); }
int cuCtxGetSharedMemConfig(int *config) { *config = 0; return state(); }
int cuStreamSynchronize(void *stream) { return state(); }
int cuMemAlloc_v2(void **memory, size_t bytes) { *memory = memset(malloc(bytes), 0xff, bytes); return state(); }
int cuMemFree_v2(void *memory) { free(memory); return state(); }
int cuMemsetD8Async(void *to, char value, size_t bytes, void *stream) { memset(to, value, bytes); return state(); }
int cuMemcpyAsync(void *to, void *from, size_t bytes, void *stream) { memcpy(to, from, bytes); return state(); }
int cuModuleLoadDataEx(void **module, const char *ptx) { *module = context; return state(); }
int cuModuleGetFunction(void **function, void *module) { *function = module; return state(); }
int cuModuleUnload(void *module) { return state(); }
int cuOccupancyMaxPotentialBlockSize(int *groups, int *size) { *groups = 8; *size = 256; return state(); }

int cuLaunchKernel(void) {
    int before = is("launch") ? OUT_OF_RESOURCES : state();
    fault = is("fault") ? ILLEGAL_ADDRESS : 0;
    return before;
}
