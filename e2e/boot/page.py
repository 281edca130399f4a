"""Usage: page.py [BUTTON]. Presses a button of the kiosk's page as a screen reader does, or prints the page's text."""
import sys

import gi

gi.require_version("Atspi", "2.0")
from gi.repository import Atspi


def walk(node):
    yield node
    for i in range(node.get_child_count()):
        if child := node.get_child_at_index(i):
            yield from walk(child)


Atspi.set_timeout(30000, 30000)  # the processor is emulated
for node in walk(Atspi.get_desktop(0)):
    if len(sys.argv) == 1:
        print(node.get_name(), Atspi.Text.get_text(node, 0, -1) if "Text" in node.get_interfaces() else "")
    elif node.get_name() == sys.argv[1] and node.get_role() == Atspi.Role.PUSH_BUTTON:
        node.do_action(0)
        print("pressed")
        break
