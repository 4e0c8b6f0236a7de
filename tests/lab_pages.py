"""What a user does on JupyterLab's and the formgrader's pages."""

from playwright.sync_api import expect

expect.set_options(timeout=90_000)


def run_all(page):
    expect(page.get_by_text("(ipykernel) | Idle")).to_be_visible()
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu").get_by_text("Run All Cells", exact=True).click()


def give_mark(page, answer, points):
    mark = page.locator(f"input#{answer}")
    page.wait_for_load_state("networkidle")
    mark.fill(str(points))
    with page.expect_response(lambda r: r.request.method == "PUT" and r.ok):
        mark.press("Enter")
