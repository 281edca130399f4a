#include "webview_linux.h"

static GtkWidget *new_banner(void) {
  // A pop-up is unmanaged: it never gets the focus, and lies above full-screen programs.
  GtkWidget *banner = gtk_window_new(GTK_WINDOW_POPUP);
  GtkWidget *label = gtk_label_new(NULL);
  gtk_label_set_line_wrap(GTK_LABEL(label), TRUE);
  gtk_label_set_max_width_chars(GTK_LABEL(label), 70);
  gtk_label_set_width_chars(GTK_LABEL(label), 70); // or the window is as high as a column of single words
  gtk_container_add(GTK_CONTAINER(banner), label);
  gtk_window_set_type_hint(GTK_WINDOW(banner), GDK_WINDOW_TYPE_HINT_NOTIFICATION);
  atk_object_set_role(gtk_widget_get_accessible(banner), ATK_ROLE_NOTIFICATION); // which Orca reads wherever the focus is

  cairo_region_t *nowhere = cairo_region_create();
  gtk_widget_input_shape_combine_region(banner, nowhere);
  cairo_region_destroy(nowhere);
  return banner;
}

static void dress(GtkWidget *label, int height) {
  char *css = g_strdup_printf(
      "label { background: #fcefd0; color: #22302d; border: 2px solid #77500a;"
      "  font: bold %dpx 'Noto Sans', sans-serif; padding: %dpx %dpx; }",
      height / 3, height / 4, height / 2);
  GtkCssProvider *style = gtk_css_provider_new();
  gtk_css_provider_load_from_data(style, css, -1, NULL);
  gtk_style_context_add_provider(gtk_widget_get_style_context(label), GTK_STYLE_PROVIDER(style),
                                 GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  g_object_unref(style);
  g_free(css);
}

void carrel_banner(const char *text, int centre, int top, int height) {
  static GtkWidget *banner;
  if (banner && g_strcmp0(text, gtk_label_get_text(GTK_LABEL(gtk_bin_get_child(GTK_BIN(banner))))) == 0) {
    gdk_window_raise(gtk_widget_get_window(banner));
    return;
  }
  g_clear_pointer(&banner, gtk_widget_destroy);
  if (*text == '\0') {
    return;
  }

  banner = new_banner();
  GtkWidget *label = gtk_bin_get_child(GTK_BIN(banner));
  int scale = gtk_widget_get_scale_factor(banner);
  gtk_label_set_text(GTK_LABEL(label), text);
  dress(label, height / scale);
  gtk_widget_show(label);

  GtkRequisition size;
  gtk_widget_get_preferred_size(banner, NULL, &size);
  gtk_window_move(GTK_WINDOW(banner), centre / scale - size.width / 2, (top + height / 4) / scale);
  gtk_widget_show(banner);
}
