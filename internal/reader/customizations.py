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
