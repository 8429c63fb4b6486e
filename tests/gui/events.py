"""Events for ParaView's test player."""

import subprocess

WINDOW = "pqClientMainWindow"
PANEL = WINDOW + "/propertiesDock/propertiesPanel"
PROPERTIES = (PANEL + "/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/PropertiesFrame"
              "/ProxyPanel")


def event(widget, command, arguments=""):
    return f'<pqevent object="{widget}" command="{command}" arguments="{arguments}"/>'


def menu(name, action):
    return (event(f"{WINDOW}/menubar", "activate", name.split("/")[0]) +
            event(f"{WINDOW}/menubar/{name}", "activate", action))


def click_item(widget, index, x=40):
    return (event(widget, "mousePress", f"1,1,0,{x},8,{index}") +
            event(widget, "mouseRelease", f"1,0,0,{x},8,{index}"))


def play(paraview, folder, events):
    (folder / "session.xml").write_text("<pqevents>" + "\n".join(events) + "</pqevents>")
    subprocess.run([paraview, "--dr", "--exit", f"--test-script={folder / 'session.xml'}"],
                   check=True, timeout=120)
