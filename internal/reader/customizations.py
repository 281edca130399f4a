# As it starts, Orca 43 takes the frame of a WebKit page for the focus, and so does
# not say which field of Carrel's page is waiting. Make it look inside.
from orca.script_utilities import Utilities

outermost = getattr(Utilities, "focusedObject", None)


def innermost(root):
    found = outermost(root)
    if found and found.getRoleName() in ("scroll pane", "document web"):
        return next(filter(None, map(innermost, found)), found)
    return found


if isinstance(vars(Utilities).get("focusedObject"), staticmethod):
    Utilities.focusedObject = staticmethod(innermost)

# Its script for WebKit also passes over a heading that takes the focus, and every
# alert. Later versions have another script, which is mended below.
try:
    import pyatspi
    from orca import orca
    from orca.scripts.toolkits.WebKitGtk.script import Script
except ImportError:
    Script = None


def words(node):
    try:
        own = node.queryText().getText(0, -1).replace("\ufffc", "")
    except NotImplementedError:
        own = ""
    return " ".join([own, *map(words, node)]).strip()


def on_focus(script, event):
    if event.detail1 and event.source.getRole() == pyatspi.ROLE_HEADING:
        orca.setLocusOfFocus(event, event.source, False)
        script.speakMessage(words(event.source), interrupt=False)
    else:
        usual_focus(script, event)


def on_added(script, event):
    if event.any_data and {"xml-roles:alert", "xml-roles:status"} & set(event.any_data.getAttributes()):
        script.speakMessage(words(event.any_data), interrupt=False)
    else:
        usual_added(script, event)


if Script:
    usual_focus, usual_added = Script.onFocusedChanged, Script.onChildrenAdded
    Script.onFocusedChanged, Script.onChildrenAdded = on_focus, on_added

# Orca 48 too stops short of the page when it looks for the focus, and passes over
# alerts, to which WebKit gives the role of a notification.
try:
    from orca.ax_object import AXObject
    from orca.ax_text import AXText
    from orca.ax_utilities import AXUtilities
    from orca.focus_manager import FocusManager
    from orca.scripts.toolkits.WebKitGTK.script import Script as LaterScript
except ImportError:
    LaterScript = None


def find_focus(manager):
    found, window = usual_find(manager), manager.get_active_window()
    if found or AXObject.get_name(window) != "Carrel":
        return found
    return AXObject.find_descendant(window, lambda node: AXUtilities.is_focused(node) and AXUtilities.is_editable(node))


def later_words(node):
    own = AXText.get_all_text(node).replace("\ufffc", "")
    return " ".join([own, *map(later_words, AXObject.iter_children(node))]).strip()


def on_notification(script, event):
    later_added(script, event)
    if AXUtilities.is_notification(event.any_data):
        script.speakMessage(later_words(event.any_data), interrupt=False)


if LaterScript:
    usual_find, later_added = FocusManager.find_focused_object, LaterScript.on_children_added
    FocusManager.find_focused_object, LaterScript.on_children_added = find_focus, on_notification
