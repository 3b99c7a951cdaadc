import pytest

from support.browser import chromium


@pytest.fixture(scope="session")
def browser():
    with chromium() as found:
        yield found


@pytest.fixture
def daemon(start_daemon):
    return start_daemon("--web", 0)


@pytest.fixture
def page(browser, daemon):
    """It fails the test if a script does, or if anything is asked of another site."""
    from support.page import expect

    url, faults = daemon.wait_for_output(r"page is at (\S+)")[1], []
    tab = browser[0].contexts[0].new_page()
    tab.set_viewport_size({"width": 1360, "height": 860})
    tab.on("pageerror", faults.append)
    tab.on("dialog", faults.append)
    pdf_viewer = ("chrome://", "chrome-extension://")
    tab.on(
        "request", lambda r: url in r.url or r.url.startswith(pdf_viewer) or faults.append(r.url)
    )
    tab.goto(url)
    expect(tab.get_by_role("status")).to_contain_text("Connected")
    yield tab
    tab.close()
    assert faults == []
