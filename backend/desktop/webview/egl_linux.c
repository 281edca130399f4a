#include <dlfcn.h>

#include "webview_linux.h"

// This process draws without a GPU, yet WebKit asks EGL about one, which loads
// all of Mesa and LLVM. EGL looks for drivers only once, so it is made to look
// now and find none. The renderer, which aborts without EGL, is not affected.
void carrel_skip_egl(void) {
  const char *drivers = "__EGL_VENDOR_LIBRARY_FILENAMES";
  if (g_getenv(drivers) != NULL) {
    return;
  }
  g_setenv(drivers, "/dev/null", TRUE);
  void *egl = dlopen("libEGL.so.1", RTLD_LAZY);
  void *(*get_display)(void *) = egl ? dlsym(egl, "eglGetDisplay") : NULL;
  if (get_display) {
    get_display(NULL);
  }
  g_unsetenv(drivers);
}
