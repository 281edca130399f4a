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
# alert. Later versions have no such script, and read the page as they do any other.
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
