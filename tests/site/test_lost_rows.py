def test_the_substance_page_says_that_a_lost_row_is_unknown(get):
    assert "row of Tabel 9, most likely because a page was lost" in get("/substances/pyridine").text
    assert "a page was lost" not in get("/substances/benzene").text
