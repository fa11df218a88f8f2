"""The notebooks in a real JupyterLab."""

import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
import time

import nbformat
import pytest
from playwright.sync_api import expect

from tests.browser.chromium import LIVE_PAGES, PATIENCE, RAW_MARKUP, READER, SITE

pytestmark = pytest.mark.xdist_group("lab")

LINKED = """
import ipywidgets, getriebe
from getriebe.drawing.question import Question
player = getriebe.explore(getriebe.SphericalGeneva(4, 0))
slider = ipywidgets.IntSlider(4, min=3, max=20, description="ordinary")
ipywidgets.link((player, "slots"), (slider, "value"))
display(player, slider, Question("x", 2.5))
"""


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    """The folder that a JupyterLab serves, and one page of it for all tests: it is slow to load."""
    folder, home = tmp_path_factory.mktemp("notebooks"), tmp_path_factory.mktemp("jupyter")
    settings = home / "settings" / "@jupyterlab" / "notebook-extension"
    settings.mkdir(parents=True)
    # Else cells that are off screen are not in the page.
    (settings / "tracker.jupyterlab-settings").write_text('{"windowingMode": "none"}')
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    token = secrets.token_hex()
    options = {
        "ServerApp.ip": "127.0.0.1",
        "ServerApp.port": port,
        "ServerApp.allow_root": True,
        "IdentityProvider.token": token,
        "LabApp.open_browser": False,
        "LabApp.expose_app_in_browser": True,
        "LabApp.news_url": "",
        "LabApp.check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
        "LabApp.extension_manager": "readonly",
        "LabApp.user_settings_dir": home / "settings",
        "LabApp.workspaces_dir": home / "workspaces",
    }
    command = [sys.executable, "-m", "jupyterlab", *(f"--{k}={v}" for k, v in options.items())]
    environment = os.environ | {"JUPYTER_CONFIG_DIR": str(home), "JUPYTER_RUNTIME_DIR": str(home)}
    with subprocess.Popen(command, cwd=folder, env=environment) as server:
        try:
            for _ in range(600):
                with socket.socket() as client:
                    if client.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.1)
            with browser.new_context(**READER) as context:
                page = context.new_page()
                page.set_default_timeout(PATIENCE)
                page.goto(f"http://127.0.0.1:{port}/lab?token={token}")
                page.wait_for_function("window.jupyterapp")
                page.evaluate("jupyterapp.restored.then(() => {})")
                yield folder, page
        finally:
            server.terminate()


def write(path, source):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, path)
    return path


def reopen(page, name):
    """Closes what is open, without saving, and opens this notebook."""
    page.evaluate(
        """async (path) => {
          for (const open of [...jupyterapp.shell.widgets("main")]) {
            await open.sessionContext?.shutdown();
            open.dispose();
          }
          await (await jupyterapp.commands.execute("docmanager:open", { path })).revealed;
        }""",
        f"{name}.ipynb",
    )
    kernel = "jupyterapp.shell.currentWidget?.sessionContext?.session?.kernel"
    page.wait_for_function(f"{kernel}?.status === 'idle'", polling=200)


def run_all(page, name):
    reopen(page, name)
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').then(() => {})")


def test_a_linked_slider_works_both_ways_and_answers_are_checked(lab):
    folder, page = lab
    write(folder / "linked.ipynb", LINKED)
    run_all(page, "linked")
    ours, ordinary = page.locator("input[name=slots]"), page.locator(".widget-slider")
    ours.press("ArrowRight")
    expect(ordinary.locator(".widget-readout")).to_have_text("5")
    ordinary.locator(".widget-readout").fill("6")
    page.keyboard.press("Enter")
    expect(ours).to_have_value("6")
    expect(page.locator(".getriebe-readouts")).to_contain_text("0.3333")

    page.locator(".getriebe-question input").press_sequentially("2,5\n")
    expect(page.locator(".getriebe-question")).to_contain_text("Right")
    expect(page.locator(".getriebe-placeholder:visible")).to_have_count(0)

    ordinary.locator(".widget-readout").fill("20")
    page.keyboard.press("Enter")
    expect(ordinary.locator(".widget-readout")).to_have_text("12")
    expect(page.locator(".getriebe-player")).to_contain_text("so 20 has become 12")


def test_the_form_passes_between_python_and_the_page(lab):
    folder, page = lab
    source = """
import ipywidgets
from getriebe import CycloidDwell, explore

player = explore(CycloidDwell())
player.see_through = "planet"
echo = ipywidgets.Label()
ipywidgets.dlink((player, "form"), (echo, "value"), lambda form: f"Python sees the {form}")
display(player, echo)
"""
    write(folder / "forms.ipynb", source)
    run_all(page, "forms")
    expect(page.get_by_label("See through")).to_have_value("planet")
    page.get_by_role("button", name="Diagram").click()
    expect(page.locator(".widget-label", has_text="Python sees the diagram")).to_be_visible()


@pytest.mark.slow
def test_a_run_is_saved_from_within_a_control_and_reopens_with_its_pictures(lab):
    folder, page = lab
    path = write(folder / "saved.ipynb", LINKED)
    run_all(page, "saved")
    page.evaluate(
        """jupyterapp.commands.commandExecuted.connect((_, { id, result }) => {
          if (id === "docmanager:save") result.then(() => (window.saves = (window.saves ?? 0) + 1));
        })"""
    )
    for count, control in enumerate(("input[name=slots]", ".getriebe-question input"), start=1):
        page.locator(control).press("Control+s")
        page.wait_for_function(f"window.saves === {count}")
    # A copy has a kernel of its own, which knows none of the widgets.
    shutil.copy(path, folder / "reopened.ipynb")
    reopen(page, "reopened")
    expect(page.locator(".getriebe-placeholder img").first).to_be_visible()
    expect(page.get_by_text("Run this cell")).to_have_count(2)
    # The ordinary slider's error stays.
    expect(page.get_by_text("model not found").locator("visible=true")).to_have_count(1)


@pytest.mark.slow
def test_nbconverts_page_shows_the_picture_without_a_network(visit, tmp_path):
    path = write(tmp_path / "converted.ipynb", LINKED)
    subprocess.run([sys.executable, "-m", "nbconvert", "--to=html", "--execute", path], check=True)
    page = visit(path.with_suffix(".html").as_uri(), lenient=True, offline=True)
    assert page.locator(".getriebe-placeholder img").first.bounding_box()["height"] > 100


@pytest.mark.slow
@pytest.mark.parametrize("name", LIVE_PAGES)
def test_a_downloaded_notebook_runs_alone_and_reads_well(lab, name):
    folder, page = lab
    site_page = (SITE / "book" / f"{name}.html").read_text("utf-8")
    link = re.search(r'href="([^"]*)"[^>]*btn-download-source-button', site_page)[1]
    shutil.copy(SITE / "book" / link, folder)
    run_all(page, name)
    cells = nbformat.read(folder / f"{name}.ipynb", 4).cells
    outputs = [str(cell.outputs) for cell in cells if cell.cell_type == "code"]
    for kind, stored in (("player", "<Live model"), ("question", "<Answer box")):
        shown = page.locator(f".getriebe-{kind} .getriebe-live")
        expect(shown).to_have_count(sum(stored in output for output in outputs))
    expect(page.locator(".jp-InputPrompt", has_text="*")).to_have_count(0)
    assert (
        page.locator("[data-mime-type='application/vnd.jupyter.stderr'], mjx-merror").count() == 0
    )
    expect(page.locator(".jp-MarkdownOutput", has_text=re.compile(RAW_MARKUP))).to_have_count(0)
    results = page.locator(".jp-OutputArea details pre")
    expect(results).to_have_count(sum("with solution" in cell.source for cell in cells))
    expect(results.locator("visible=true")).to_have_count(0)
    expect(page.locator(".cm-content:visible", has_text="with solution")).to_have_count(0)
