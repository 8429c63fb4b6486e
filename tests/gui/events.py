"""Events for ParaView's test player."""

import subprocess

CONTROL = 0x04000000
WINDOW = "pqClientMainWindow"
PANEL = WINDOW + "/propertiesDock/propertiesPanel"
PROPERTIES = (PANEL + "/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/PropertiesFrame"
              "/ProxyPanel")

VIEW = (WINDOW + "/centralwidget/MultiViewWidget/CoreWidget/qt_tabwidget_stackedwidget"
        "/MultiViewWidget1/Container/Frame.0/CentralWidgetFrame/Viewport")


def event(widget, command, arguments=""):
    return f'<pqevent object="{widget}" command="{command}" arguments="{arguments}"/>'


def menu(name, action):
    return (event(f"{WINDOW}/menubar", "activate", name.split("/")[0]) +
            event(f"{WINDOW}/menubar/{name}", "activate", action))


def click_item(widget, index, x=40):
    return (event(widget, "mousePress", f"1,1,0,{x},8,{index}") +
            event(widget, "mouseRelease", f"1,0,0,{x},8,{index}"))


def click_view(x, y):
    """At these shares of the first view's width and height, from its upper left."""
    return (event(VIEW, "mousePress", f"({x},{y},1,1,0)") +
            event(VIEW, "mouseRelease", f"({x},{y},1,0,0)"))


def check(widget, name, value):
    return f'<pqcheck object="{widget}" property="{name}" arguments="{value}"/>'


def add_filter(name, second_input=None, index="/0:0/0:0"):
    dialog = WINDOW + "/SelectInputDialog"
    events = menu("menuFilters/Transform Fit", name)
    if second_input:
        events += event(f"{dialog}/buttonFrame/{second_input}", "set_boolean", "true")
        events += click_item(dialog + "/pipelineView", index)
    return events + event(dialog + "/buttonBox/1QPushButton0", "activate")


def select_source(index):
    return click_item(WINDOW + "/pipelineBrowserDock/pipelineBrowser", index)


def also_select(index):
    browser = WINDOW + "/pipelineBrowserDock/pipelineBrowser"
    return (event(browser, "mousePress", f"1,1,{CONTROL},40,8,{index}") +
            event(browser, "mouseRelease", f"1,0,{CONTROL},40,8,{index}"))


def press(name, path=None):
    """One of a panel's actions, and its file dialog."""
    button = f"{PROPERTIES}/Actions/{name}"
    return (check(button, "visible", "true") + event(button, "activate") +
            (event(f"{WINDOW}/{name}", "filesSelected", path) if path else ""))


def load_state(path):
    return (menu("menu_File", "actionFileLoadServerState") +
            event(WINDOW + "/FileLoadServerStateDialog", "filesSelected", path))


def save_state(path):
    return (menu("menu_File", "actionFileSaveServerState") +
            event(WINDOW + "/FileSaveServerStateDialog", "filesSelected", path))


def open_files(path):
    return (menu("menu_File", "actionFileOpen") +
            event(WINDOW + "/FileOpenDialog", "filesSelected", path))


def run_python(line):
    return event(WINDOW + "/pythonShellDock/pythonShell/consoleWidget", "executeCommand", line)


START_TRACE = (menu("menuTools", "actionToolsStartStopTrace") +
               event("TraceOptionsDialog/widget/OKButton", "activate"))
APPLY = event(PANEL + "/Accept", "activate")
UNDO = menu("menu_Edit", "actionEditUndo")
REDO = menu("menu_Edit", "actionEditRedo")


def play(paraview, folder, events):
    (folder / "session.xml").write_text("<pqevents>" + "\n".join(events) + "</pqevents>")
    run = subprocess.run([paraview, "--dr", "--exit", f"--test-script={folder / 'session.xml'}"],
                         timeout=240, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    print(run.stdout)
    assert run.returncode == 0 and "ERR|" not in run.stdout
