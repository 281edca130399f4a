#include <gtk/gtk.h>
#include <stdint.h>

// Call this before GTK starts.
void carrel_skip_egl(void);

// A callback is the cgo.Handle of a Go func().

// Runs callback on the main loop. The others may only be called from there.
void carrel_schedule(uintptr_t callback);

GtkWindow *carrel_adopt(uintptr_t on_renderer_death);
unsigned long carrel_xid(GtkWindow *window);
gboolean carrel_grab(GtkWindow *window);
void carrel_release(GtkWindow *window);
void carrel_banner(const char *text, int centre, int top, int height);
