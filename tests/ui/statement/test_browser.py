"""A quarter's check in Chromium: from the log to a statement for the other side."""

from .test_page import YEAR, printed, query


def test_a_lessee_excludes_its_own_stops_and_downloads_the_statement(user):
    user.open("/fit", **query(side="lessee", cover_starts="8"))
    user.upload("lease_1.csv", YEAR.encode())
    user.click("1 January 2025")
    user.click("Exclude Customer (2)")
    assert "owes $2,177, and since 30 September 2025 you have had the right to leave" in user.text
    assert "lowers what is owed by $1,003.15" in user.text
    assert user.in_first_screen(".js-plotly-plot") == 1
    user.click("It is complete to 31 December 2025")
    assert "2 of 4" in user.text and "Customer" not in user.page.url
    assert "$2 177.12" in printed(user.download("Statement (PDF)"))

    user.click("Each quarter, its stops and their counted hours")
    user.page.get_by_label("Exclude row 8").click()  # the 77 hours of July
    user.settle()
    assert "owes $1,067, and no right to leave has arisen" in user.text
