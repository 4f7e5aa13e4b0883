from playwright.sync_api import expect


def test_into_a_community_and_deeper_and_out_by_back_and_by_the_trail(tab, tmp_path):
    screen = tab()
    page = screen.page
    expect(page.locator(".trail nav")).to_be_hidden()
    screen.press("Overview")
    screen.shows(".overview-note", "Arranged by community")
    communities = int(page.locator(".head h2").text_content().split()[0])
    expect(page.locator(".mark")).to_have_count(communities)
    assert screen.access_faults() == []
    offline = screen.export("HTML", tmp_path)
    page.keyboard.press("Escape")

    page.get_by_role("button", name="Community B,").click()
    screen.shows(".subject", "inside B")
    expect(page.locator(".ties path").first).to_be_attached()
    page.locator(".communities .entry").first.click()
    screen.press("Go inside")
    screen.shows(".subject", "inside B › A")
    page.go_back()
    screen.shows(".subject", "inside B (")
    page.go_forward()
    screen.shows(".subject", "inside B › A")
    screen.press("Everyone")
    expect(page.locator(".mark")).to_have_count(communities)
    assert "inside" not in page.url

    page.keyboard.press("p")
    expect(page.locator(".present .mark")).to_have_count(communities)
    other = page.context.browser.new_page()
    other.goto(offline.as_uri())
    expect(other.locator(".mark")).to_have_count(communities)
    other.keyboard.press("Home")
    expect(other.locator(".mark")).to_have_count(1)
    other.close()
