"""Results that a file only says are in standard soil are never lowered by a second conversion."""

import io

import openpyxl
import pytest

from permea.screening import ScreeningError, screen
from permea.screening.reading import NamedSource

LAYOUTS = (
    "Monster;Parameter;Resultaat;Eenheid\nMM1;organische stof;{pct};% ds\nMM1;tolueen;3;mg/kg ds\n",
    "Monster;organische stof (% ds);tolueen (mg/kg ds);benzeen (mg/kg ds)\nMM1;{pct};3;<0,05\n",
    "Parameter;Eenheid;MM1\norganische stof;% ds;{pct}\ntolueen;mg/kg ds;3\nbenzeen;mg/kg ds;<0,05\n",
)
STATEMENTS = (
    "Gehalten omgerekend naar standaardbodem",
    "Tabel 3: gestandaardiseerde meetwaarden (GSSD)",
    "Analyseresultaten na bodemtypecorrectie",
    "Gecorrigeerd naar standaard bodem en getoetst",
    "Resultaten (standaardbodem) en interventiewaarden",
    "Niet voor publicatie. Results converted to standard soil",
    "Gehalten boven de interventiewaarde zijn niet aangetroffen na omrekening naar standaardbodem",
    "Ongeroerde monsters met gestandaardiseerde gehalten",
)
OTHER_TEXTS = (
    "De interventiewaarden gelden voor standaardbodem",
    "Gehalten zijn niet omgerekend naar standaardbodem",
    "Bepaald volgens een gestandaardiseerde methode",
    "Measured values, not standardised",
    "Note: intervention values apply to standard soil",
    "Ongestandaardiseerde gehalten",
    "Gehalten zonder bodemtypecorrectie",
    "Results not corrected to standard soil",
    "Gemeten gehalten. De normen gelden voor standaardbodem",
)


def toluene(screening):
    (value,) = {result.value for result in screening.results if result.substance == "toluene"}
    return value


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("text", STATEMENTS)
def test_peat_is_refused_with_the_cell_that_says_so(db, layout, text):
    table = layout.format(pct=30)
    with pytest.raises(ScreeningError, match=r"cell A1 .*30 % organic matter .* MM1; send the measured"):
        screen(f"{text};\n{table}".encode(), db=db)
    with pytest.raises(ScreeningError, match="a second conversion"):
        screen(f"{table}\n{text};\n".encode(), db=db)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("text", OTHER_TEXTS)
def test_a_text_on_norms_or_methods_or_a_denial_changes_nothing(db, layout, text):
    screening = screen(f"{text};\n{layout.format(pct=30)}".encode(), db=db)
    assert toluene(screening) == pytest.approx(3 * 10 / 30)


@pytest.mark.parametrize("pct", [2, 5, 10])
def test_other_soil_counts_as_measured_and_the_report_says_so(db, pct):
    screening = screen(f"{STATEMENTS[0]};\n{LAYOUTS[0].format(pct=pct)}".encode(), db=db)
    assert toluene(screening) == pytest.approx(3 * 10 / pct)
    assert any("standardised already, by cell A1" in said for said in screening.assumptions)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("label", ["Bijlage 4", "Project", "Opmerking", "Certificaat"])
def test_the_text_counts_beside_any_label(db, layout, label):
    with pytest.raises(ScreeningError, match="a second conversion"):
        screen(f"{label};{STATEMENTS[0]}\n{layout.format(pct=30)}".encode(), db=db)


def test_the_option_for_organic_matter_cannot_lower_them_either(db):
    table = f"{STATEMENTS[0]};\nMonster;Parameter;Resultaat;Eenheid\nMM1;tolueen;3;mg/kg ds\n"
    with pytest.raises(ScreeningError, match="25 % organic matter"):
        screen(table.encode(), db=db, organic_matter_pct=25)


@pytest.mark.parametrize("header", ["Resultaat (gestandaardiseerd)", "Gehalte standaardbodem", "GSSD"])
def test_the_only_column_of_results_may_say_so(db, header):
    with pytest.raises(ScreeningError):
        screen(LAYOUTS[0].format(pct=30).replace("Resultaat", header).encode(), db=db)


def test_a_sheets_name_may_say_so(db):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.title = "Standaardbodem"
    for line in LAYOUTS[0].format(pct=30).splitlines():
        book.active.append(line.split(";"))
    book.save(content)
    with pytest.raises(ScreeningError, match=r"Standaardbodem.*a second conversion"):
        screen(content.getvalue(), db=db)


def test_a_column_of_twins_explains_the_text_but_an_index_does_not(db):
    table = (
        f"{STATEMENTS[0]};\nMonster;Parameter;Resultaat;Eenheid;{{}}\n"
        "MM1;organische stof;30;% ds;\nMM1;tolueen;3;mg/kg ds;1\n"
    )
    assert toluene(screen(table.format("GSSD").encode(), db=db)) == pytest.approx(1)
    with pytest.raises(ScreeningError, match="a second conversion"):
        screen(table.format("Index").encode(), db=db)


def test_among_several_files_it_concerns_its_own(db):
    said = NamedSource("a.csv", f"{STATEMENTS[0]};\n{LAYOUTS[0].format(pct=10)}".encode())
    peat = NamedSource("b.csv", LAYOUTS[0].format(pct=30).encode())
    values = {result.sample: result.value for result in screen([said, peat], db=db).results}
    assert values == pytest.approx({"MM1 (a.csv)": 3, "MM1 (b.csv)": 1})
    with pytest.raises(ScreeningError, match=r"a\.csv, cell A1"):
        screen([said._replace(content_or_path=said.content_or_path.replace(b";10;", b";20;")), peat], db=db)


def test_a_mapping_overrules_the_titles_either_way(db):
    table = LAYOUTS[0].format(pct=30)
    with pytest.raises(ScreeningError, match="standardised: no") as refusal:
        screen(f"{STATEMENTS[0]};\n{table}".encode(), db=db)
    mapping = refusal.value.review.as_yaml().replace("    columns:", "    standardised: no\n    columns:")
    screening = screen(f"{STATEMENTS[0]};\n{table}".encode(), db=db, mapping=mapping.encode())
    assert toluene(screening) == pytest.approx(3 * 10 / 30)
    with pytest.raises(ScreeningError, match="a second conversion"):
        screen(
            table.encode(), db=db, mapping=mapping.replace("standardised: no", "standardised: yes").encode()
        )
