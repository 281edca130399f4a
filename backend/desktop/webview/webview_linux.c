#include "webview_linux.h"

#include <gdk/gdkx.h>
#include <webkit2/webkit2.h>

extern void carrelCall(uintptr_t callback);

static gboolean call(gpointer callback) {
  carrelCall((uintptr_t)callback);
  return G_SOURCE_REMOVE;
}

void carrel_schedule(uintptr_t callback) {
  g_idle_add_full(G_PRIORITY_HIGH, call, (gpointer)callback, NULL);
}

static void find_web_view(GtkWidget *widget, gpointer found) {
  if (WEBKIT_IS_WEB_VIEW(widget)) {
    *(GtkWidget **)found = widget;
  } else if (GTK_IS_CONTAINER(widget)) {
    gtk_container_foreach(GTK_CONTAINER(widget), find_web_view, found);
  }
}

GtkWindow *carrel_adopt(uintptr_t on_renderer_death) {
  GtkWidget *view = NULL;
  GList *windows = gtk_window_list_toplevels();
  g_list_foreach(windows, (GFunc)find_web_view, &view);
  g_list_free(windows);
  g_signal_connect_swapped(view, "web-process-terminated", G_CALLBACK(call), (gpointer)on_renderer_death);

  GtkWindow *window = GTK_WINDOW(gtk_widget_get_toplevel(view));
  // Wails caps the window at the size that its monitor has now.
  gtk_window_set_geometry_hints(window, NULL, NULL, 0);
  // A blinking caret would repaint the login view all day. Blinking is slowed
  // instead of switched off, which makes WebKit repaint on every frame.
  g_object_set(gtk_settings_get_default(), "gtk-cursor-blink", TRUE, "gtk-cursor-blink-time", G_MAXINT, NULL);
  return window;
}

unsigned long carrel_xid(GtkWindow *window) {
  GdkWindow *native = gtk_widget_get_window(GTK_WIDGET(window));
  return GDK_IS_X11_WINDOW(native) ? gdk_x11_window_get_xid(native) : 0;
}

static GdkSeat *seat_of(GtkWindow *window) {
  return gdk_display_get_default_seat(gtk_widget_get_display(GTK_WIDGET(window)));
}

static gboolean grab(GtkWindow *window, GdkSeatCapabilities devices) {
  GdkWindow *native = gtk_widget_get_window(GTK_WIDGET(window));
  return gdk_window_is_visible(native) &&
         gdk_seat_grab(seat_of(window), native, devices, TRUE, NULL, NULL, NULL, NULL) == GDK_GRAB_SUCCESS;
}

gboolean carrel_grab(GtkWindow *window) {
  // One at a time, so that a held mouse button does not leave the keyboard free.
  gboolean keyboard = grab(window, GDK_SEAT_CAPABILITY_KEYBOARD);
  gboolean pointer = grab(window, GDK_SEAT_CAPABILITY_ALL_POINTING);
  return keyboard && pointer;
}

void carrel_release(GtkWindow *window) {
  gdk_seat_ungrab(seat_of(window));
  gdk_display_flush(gtk_widget_get_display(GTK_WIDGET(window)));
}
